using MtPrep.Core.Storage;
using MtPrep.Models.Context.Learning;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.Storage;

namespace MtPrep.Models.WordSense;

/// <summary>The word-sense models' part of a model file.</summary>
internal static class WordSenseFormat
{
    public static ModelPart<WordSenseModel> Part { get; } =
        new("word_sense", "word-sense models", "Grow them with 'mtprep run'.", Write, Read);

    private static void Write(PartWriter writer, WordSenseModel model)
    {
        AttributeFormat.Write(writer, model.Words[0].Senses.Attributes);
        writer.List(model.Words, word =>
        {
            writer.String(word.Word);
            writer.Array<float>(word.Shares);
            ContextFormat.Write(writer, word.Senses);
        });
    }

    private static WordSenseModel Read(PartReader reader)
    {
        WordAttributes attributes = AttributeFormat.ReadAttributes(reader);
        return new WordSenseModel(reader.List(() => ReadWord(reader, attributes)));
    }

    private static WordModel ReadWord(PartReader reader, WordAttributes attributes)
    {
        string word = reader.String();
        float[] shares = reader.Array<float>();
        PartReader.Require(shares.Length >= 2 && shares.All(share => share is > 0 and <= 1), "impossible shares");
        return new WordModel(word, ContextFormat.Read(reader, attributes, outcomes: shares.Length), shares);
    }
}
