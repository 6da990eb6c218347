using MtPrep.Core.Storage;
using MtPrep.MaxEnt.Templates;
using MtPrep.Tagging.Classes;
using MtPrep.Tagging.Features;
using static MtPrep.Core.Storage.PartReader;

namespace MtPrep.Tagging.Storage;

/// <summary>Stores what a model reads from words: its templates, word classes and lexicon.</summary>
internal static class AttributeFormat
{
    public static void Write(PartWriter writer, TemplateSet templates) =>
        writer.List(templates.Templates, template => writer.String(template.ToString()));

    public static TemplateSet ReadTemplates(PartReader reader)
    {
        var templates = new TemplateSet(reader.List(reader.String));
        foreach (string attribute in templates.Attributes)
        {
            // An unknown attribute should fail now, and not at first use.
            _ = WordAttributes.Parse(attribute);
        }

        return templates;
    }

    public static void Write(PartWriter writer, WordAttributes attributes)
    {
        Write(writer, attributes.Classes);
        Write(writer, attributes.Lexicon);
    }

    public static WordAttributes ReadAttributes(PartReader reader) =>
        new(Classes: ReadLabels(reader), Lexicon: ReadLabels(reader));

    public static void Write(PartWriter writer, WordLabels labels)
    {
        writer.Array<ulong>(labels.WordKeys);
        writer.Array<int>(labels.LabelOfWord);
        writer.List(labels.Labels, writer.String);
    }

    public static WordLabels ReadLabels(PartReader reader)
    {
        ulong[] words = reader.Array<ulong>();
        int[] labelOfWord = reader.Array<int>();
        string[] labels = reader.List(reader.String);
        bool areLabelsKnown = Array.TrueForAll(labelOfWord, label => label >= 0 && label < labels.Length);
        Require(words.Length == labelOfWord.Length && areLabelsKnown, "a word without a label");
        return new WordLabels(words, labelOfWord, labels);
    }
}
