using MtPrep.Alignment.Storage;
using MtPrep.Checks.Filtering;
using MtPrep.Core.Errors;
using MtPrep.Core.Options;
using MtPrep.Core.Storage;
using MtPrep.MaxEnt.Storage;
using MtPrep.Models.Context.Kinds;
using MtPrep.Tagging.Storage;
using static System.FormattableString;

namespace MtPrep.Pipeline.Reporting;

/// <summary>What a model file holds, and how it was made.</summary>
internal static class ModelDescription
{
    public static string Format(ModelBundle model, IEnumerable<IModelKind> kinds) =>
        string.Concat(Lines(model, kinds).Select(line => Excerpt.Printable(line) + "\n"));

    private static IEnumerable<string> Lines(ModelBundle model, IEnumerable<IModelKind> kinds)
    {
        ModelOrigin origin = model.Require(ModelOrigin.Part);
        yield return $"Made by 'mtprep {origin.Command}' {origin.Version} from {origin.Data}; "
            + $"format version {model.FormatVersion}.";
        yield return "Parts: " + string.Join(
            ", ",
            model.Sizes.Select(part => Invariant($"{part.Name} {part.Bytes / 1e3:N0} kB"))
        );
        if (model.Find(AlignerFormat.Part) is { } aligner)
        {
            yield return DescribeMethod(aligner);
            yield return DescribeWords(aligner);
            if (aligner.Model.LinkModel is { } links)
            {
                yield return Invariant($"  link model: threshold {links.Threshold}; {links.Validation}");
            }
        }

        if (model.Find(FilterFormat.Part) is { } filter)
        {
            yield return Invariant($"filter: {filter.Weights.Length:N0} features");
        }

        if (model.Find(TaggerFormat.Part) is { } tagger)
        {
            yield return Invariant($"tagger: {InvariantText.Of(tagger.Method)}, {tagger.Model.Weights.Length:N0} features, ")
                + $"tags {string.Join(' ', tagger.Model.Outcomes)}";
        }

        if (model.Find(SavedClassifier.Part)?.Model is { } maxEnt)
        {
            yield return Invariant(
                $"maxent: {maxEnt.Weights.Length:N0} features over {maxEnt.PredicateKeys.Length:N0} predicates, "
            )
                + $"outcomes {string.Join(' ', maxEnt.Outcomes)}";
        }

        foreach (ClassifierSummary grown in kinds.SelectMany(kind => kind.ClassifiersIn(model)))
        {
            yield return Invariant($"{grown.Name}: {grown.Features:N0} features, {grown.HeldOutBits:0.000} held-out bits, ")
                + $"outcomes {string.Join(", ", grown.Outcomes)}";
        }

        yield return "Settings:";
        foreach (string line in origin.Settings.TrimEnd().Split('\n'))
        {
            yield return $"  {line}";
        }
    }

    private static string DescribeMethod(SavedAligner aligner)
    {
        Enum[] choices = [aligner.Model.Method, aligner.Model.Directions, aligner.Decoding.Decode];
        return $"aligner: {string.Join(", ", choices.Select(InvariantText.Of))} decoding";
    }

    private static string DescribeWords(SavedAligner aligner) =>
        Invariant($"  {aligner.Model.Source.Words.Count:N0} source and {aligner.Model.Target.Words.Count:N0} target words, ")
        + $"from {(aligner.Tokenized ? "tokenised" : "raw")} text";
}
