using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Tables;
using MtPrep.Alignment.Words;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Text.Tokens;
using static MtPrep.Core.Storage.PartReader;

namespace MtPrep.Alignment.Storage;

/// <summary>Stores an aligner: its decoding, its words, and each direction's position model and table.</summary>
internal static class AlignerFormat
{
    public static ModelPart<SavedAligner> Part { get; } =
        new("aligner", "aligner", "Train one with 'mtprep align --save' or 'mtprep run'.", Write, Read);

    public static void Write(PartWriter writer, SavedAligner aligner)
    {
        writer.Choice(aligner.Decoding.Decode);
        writer.Number(aligner.Decoding.Threshold);
        writer.Number(aligner.Tokenized ? 1 : 0);
        WriteModel(writer, aligner.Model);
    }

    public static SavedAligner Read(PartReader reader)
    {
        var decoding = new DecodingOptions { Decode = reader.Choice<DecodingMethod>(), Threshold = reader.Number<double>() };
        bool tokenized = reader.Number<int>() != 0;
        AlignmentModel model = ReadModel(reader, Work.Silent);
        bool isSupported = LinkDecoder.Supports(decoding.Decode, model.Forward is not null, model.Reverse is not null);
        Require(isSupported && decoding.Threshold is >= 0 and <= 1, "an impossible decoding");
        return new SavedAligner(model, decoding, tokenized);
    }

    public static void WriteModel(PartWriter writer, AlignmentModel model)
    {
        WriteWords(writer, model.Source);
        WriteWords(writer, model.Target);
        writer.Choice(model.Directions);
        TranslationTable? written = null;
        foreach (DirectionalModel direction in model.DirectionalModels)
        {
            writer.Choice(direction.Positions.Method);
            writer.Array<float>(direction.Positions.Parameters);

            // Joint directions share one table, which is stored once.
            if (direction.Table != written)
            {
                TableFormat.Write(writer, direction.Table);
                written = direction.Table;
            }
        }
    }

    public static AlignmentModel ReadModel(PartReader reader, Work work)
    {
        SavedWords sourceWords = ReadWords(reader);
        SavedWords targetWords = ReadWords(reader);
        (WordInventory source, WordInventory target) = BothSides.Compute(sourceWords.ToInventory, targetWords.ToInventory, work);
        DirectionalModel ReadDirection(TranslationTable? sharedTable = null)
        {
            IPositionModel positions = PositionModels.Restore(reader.Choice<AlignmentMethod>(), reader.Array<float>());
            return new DirectionalModel(sharedTable ?? TableFormat.Read(reader, source, target, work), positions);
        }

        Directions directions = reader.Choice<Directions>();
        DirectionalModel first = ReadDirection();
        return directions switch
        {
            Directions.Joint => new AlignmentModel(first, ReadDirection(first.Table)),
            Directions.Independent => new AlignmentModel(first, ReadDirection()),
            Directions.Forward => new AlignmentModel(first, Reverse: null),
            _ => new AlignmentModel(Forward: null, first),
        };
    }

    private static void WriteWords(PartWriter writer, WordInventory words)
    {
        writer.List(words.Words.Words, writer.String);
        writer.Array<long>([.. words.Counts]);
    }

    private static SavedWords ReadWords(PartReader reader) => new(reader.List(reader.String), reader.Array<long>());

    private sealed record SavedWords(string[] Words, long[] Counts)
    {
        public WordInventory ToInventory()
        {
            var words = new Vocabulary(Words);
            bool areInRange = Counts.All(count => count is >= 0 and < (long)TableFormat.MaxCount);
            Require(Counts.Length == words.Count && areInRange, "word counts that do not fit its words");
            return new WordInventory(words, Counts);
        }
    }
}
