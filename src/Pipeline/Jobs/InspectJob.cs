using MtPrep.Alignment.Storage;
using MtPrep.Core.Errors;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Storage;
using MtPrep.Models.Context.Learning;
using MtPrep.Tagging.Storage;

namespace MtPrep.Pipeline;

/// <summary><c>inspect</c>: what a model holds, and how it was made.</summary>
internal static class InspectJob
{
    public static void Run(string path, string? output) =>
        OutputFile.WriteAll(
            output,
            string.Concat(
                Describe(ModelBundle.Load(path)).Select(line => Excerpt.Printable(FormattableString.Invariant(line)) + "\n")
            )
        );

    private static IEnumerable<FormattableString> Describe(ModelBundle model)
    {
        ModelOrigin origin = model.Require(ModelOrigin.Part);
        yield return $"Made by 'mtprep {origin.Command}' {origin.Version} from {origin.Data}; format version {ModelFile.Version}.";
        yield return $"Parts: {string.Join(", ", model.Sizes.Select(part => FormattableString.Invariant($"{part.Name} {part.Bytes / 1e3:N0} kB")))}";
        if (model.Find(AlignerFormat.Part) is var (aligner, decoding, tokenized))
        {
            yield return $"aligner: {Setting.Format((aligner.Reverse ?? aligner.Forward)!.Positions.Method)}, {Setting.Format(aligner.Directions)}, {Setting.Format(decoding.Decode)} decoding";
            yield return $"  {aligner.Source.Words.Count:N0} source and {aligner.Target.Words.Count:N0} target words, from {(tokenized ? "tokenised" : "raw")} text";
        }

        if (model.Find(TaggerFormat.Part) is { } tagger)
        {
            yield return $"tagger: {Setting.Format(tagger.Method)}, {tagger.Model.Weights.Length:N0} features, tags {string.Join(' ', tagger.Model.Outcomes)}";
        }

        if (model.Find(Parts.Classifier) is var (_, classifier))
        {
            yield return $"maxent: {classifier.Weights.Length:N0} features over {classifier.PredicateKeys.Length:N0} predicates, outcomes {string.Join(' ', classifier.Outcomes)}";
        }

        foreach ((string name, ContextModel grown) in ContextModels(model))
        {
            yield return $"{name}: {grown.FeatureCount:N0} features, {grown.History.Steps[grown.History.BestStep].HeldOutBits:0.000} held-out bits, outcomes {string.Join(", ", grown.Model.Outcomes)}";
        }

        yield return $"Settings:";
        foreach (string line in origin.Settings.TrimEnd().Split('\n'))
        {
            yield return $"  {line}";
        }
    }

    private static IEnumerable<(string Name, ContextModel Model)> ContextModels(ModelBundle model) =>
        [
            .. model.Find(Parts.WordSense)?.Words.Select(word => ($"word sense \"{word.Word}\"", word.Senses)) ?? [],
            .. model.Find(Parts.Reordering)?.Patterns.Select(item => ($"reordering {item.Pattern.Text}", item.Swap)) ?? [],
            .. model.Find(Parts.Segmentation) is { } cuts
                ? [($"segmentation, at most {cuts.Limits.MaxWords} words", cuts.Rift)]
                : Array.Empty<(string, ContextModel)>(),
        ];
}
