using MtPrep.MaxEnt;
using MtPrep.Tagging;
using static MtPrep.Pipeline.PartReader;

namespace MtPrep.Pipeline;

/// <summary>Stores maximum-entropy models, with the templates and word labels that they read.</summary>
internal static class MaxEntFormat
{
    public static void Write(PartWriter writer, MaxEntModel model)
    {
        writer.List(model.Outcomes, writer.String);
        writer.Array<ulong>(model.PredicateKeys);
        writer.Array<int>(model.Features.Starts);
        writer.Array<int>(model.Features.Columns);
        writer.Array<float>(model.Weights);
    }

    public static MaxEntModel Read(PartReader reader)
    {
        (string[] outcomes, ulong[] keys) = (reader.List(reader.String), reader.Array<ulong>());
        (int[] starts, int[] outcomeOf, float[] weights) = (reader.Array<int>(), reader.Array<int>(), reader.Array<float>());
        bool fits =
            outcomes.Length > 0
            && starts.Length == keys.Length + 1
            && starts[0] == 0
            && starts[^1] == weights.Length
            && outcomeOf.Length == weights.Length
            && !outcomeOf.AsSpan().ContainsAnyExceptInRange(0, outcomes.Length - 1);
        for (int predicate = 0; fits && predicate < keys.Length; predicate++)
        {
            fits = starts[predicate] <= starts[predicate + 1];
        }

        Require(fits && Array.TrueForAll(weights, float.IsFinite), "features that do not fit together");
        return new MaxEntModel(outcomes, keys, new SparseRows(starts, outcomeOf), weights);
    }

    public static void Write(PartWriter writer, TemplateSet templates) =>
        writer.List(templates.Templates, template => writer.String(template.ToString()));

    public static TemplateSet ReadTemplates(PartReader reader)
    {
        var templates = new TemplateSet(reader.List(reader.String));
        Array.ForEach(templates.Attributes, attribute => WordAttributes.Parse(attribute));
        return templates;
    }

    public static void Write(PartWriter writer, WordAttributes attributes)
    {
        Write(writer, attributes.Classes);
        Write(writer, attributes.Lexicon);
    }

    public static WordAttributes ReadAttributes(PartReader reader) => new(ReadLabels(reader), ReadLabels(reader));

    public static void Write(PartWriter writer, WordLabels labels)
    {
        writer.Array<ulong>(labels.WordKeys);
        writer.Array<int>(labels.LabelOfWord);
        writer.List(labels.Labels, writer.String);
    }

    public static WordLabels ReadLabels(PartReader reader)
    {
        (ulong[] words, int[] labelOfWord, string[] labels) = (
            reader.Array<ulong>(),
            reader.Array<int>(),
            reader.List(reader.String)
        );
        Require(
            words.Length == labelOfWord.Length && Array.TrueForAll(labelOfWord, label => (uint)label < labels.Length),
            "a word without a label"
        );
        return new WordLabels(words, labelOfWord, labels);
    }
}
