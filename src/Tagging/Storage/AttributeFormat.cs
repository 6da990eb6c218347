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
