using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Tables;
using MtPrep.Alignment.Words;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Text.Tokens;
using static MtPrep.Core.Storage.PartReader;

namespace MtPrep.Alignment.Storage;

/// <summary>Stores the words, their link counts and the position models. Stems and totals are derived again on loading.</summary>
internal static class AlignerFormat
{
    /// <summary>Keeps sums of counts far from the end of a 64-bit integer.</summary>
    private const float MaxCount = 1e11f;

    public static ModelPart<SavedAligner> Part { get; } =
        new("aligner", "aligner", "Train one with 'mtprep align --save' or 'mtprep run'.", Write, Read);

    public static void Write(PartWriter writer, SavedAligner aligner)
    {
        writer.Choice(aligner.Decoding.Decode);
        writer.Number(aligner.Decoding.Threshold);
        writer.Number(aligner.Tokenized ? 1 : 0);
        WriteModel(writer, aligner.Model);
    }

    public static void WriteModel(PartWriter writer, AlignmentModel model)
    {
        WriteWords(writer, model.Source);
        WriteWords(writer, model.Target);
        writer.Choice(model.Directions);
        foreach (
            (int index, DirectionalModel direction) in new[] { model.Forward, model.Reverse }.OfType<DirectionalModel>().Index()
        )
        {
            writer.Choice(direction.Positions.Method);
            writer.Array<float>(direction.Positions.Parameters);
            if (index == 0 || !model.IsJoint)
            {
                WriteTable(writer, direction.Table);
            }
        }
    }

    public static SavedAligner Read(PartReader reader)
    {
        var decoding = new DecodingOptions { Decode = reader.Choice<DecodingMethod>(), Threshold = reader.Number<double>() };
        (bool tokenized, AlignmentModel model) = (reader.Number<int>() != 0, ReadModel(reader, Work.Silent));
        Require(
            decoding.Threshold is >= 0 and <= 1
                && LinkDecoder.Supports(decoding.Decode, model.Forward is not null, model.Reverse is not null),
            "an impossible decoding"
        );
        return new SavedAligner(model, decoding, tokenized);
    }

    public static AlignmentModel ReadModel(PartReader reader, Work work)
    {
        WordInventory[] words = work.Map<(string[], long[]), WordInventory>([ReadWords(reader), ReadWords(reader)], ToInventory);
        (WordInventory source, WordInventory target) = (words[0], words[1]);
        Directions directions = reader.Choice<Directions>();
        DirectionalModel ReadDirection(TranslationTable? shared)
        {
            IPositionModel positions = PositionModels.Restore(reader.Choice<AlignmentMethod>(), reader.Array<float>());
            return new DirectionalModel(shared ?? ReadTable(reader, source, target, work), positions);
        }

        DirectionalModel? forward = directions == Directions.Reverse ? null : ReadDirection(null);
        DirectionalModel? reverse =
            directions == Directions.Forward ? null : ReadDirection(directions == Directions.Joint ? forward!.Table : null);
        return new AlignmentModel(forward, reverse);
    }

    private static void WriteWords(PartWriter writer, WordInventory words)
    {
        writer.List(words.Words.Words, writer.String);
        writer.Array<long>([.. words.Counts]);
    }

    private static (string[] Words, long[] Counts) ReadWords(PartReader reader) =>
        (reader.List(reader.String), reader.Array<long>());

    private static WordInventory ToInventory((string[] Words, long[] Counts) saved)
    {
        (var words, long[] counts) = (new Vocabulary(saved.Words), saved.Counts);
        Require(
            counts.Length == words.Count && counts.All(count => count is >= 0 and < (long)MaxCount),
            "word counts that do not fit its words"
        );
        return new WordInventory(words, counts);
    }

    private static void WriteTable(PartWriter writer, TranslationTable table)
    {
        writer.Array<long>(table.Source.Unlinked);
        writer.Array<long>(table.Target.Unlinked);
        for (int source = 0; source < table.Source.Words.Words.Count; source++)
        {
            writer.Array<(int, float)>([.. table.Levels[0].Entries(source)]);
        }
    }

    private static TranslationTable ReadTable(PartReader reader, WordInventory source, WordInventory target, Work work)
    {
        (long[] unlinkedSource, long[] unlinkedTarget) = (ReadUnlinked(reader, source), ReadUnlinked(reader, target));
        List<PairCount>?[] stripes = new List<PairCount>[LinkCounts.StripeCount];
        for (int word = 0; word < source.Words.Count; word++)
        {
            List<PairCount> stripe = stripes[LinkCounts.StripeOf(source.Profiles[word])] ??= [];
            int previous = -1;
            foreach ((int translation, float count) in reader.Array<(int, float)>())
            {
                Require(
                    translation > previous && translation < target.Words.Count && count < MaxCount && FixedPoint.From(count) > 0,
                    "an impossible word pair"
                );
                stripe.Add(new PairCount(word, previous = translation, FixedPoint.From(count)));
            }
        }

        PairCount[][] pairs = new PairCount[stripes.Length][];
        for (int stripe = 0; stripe < stripes.Length; stripes[stripe++] = null)
        {
            pairs[stripe] = [.. stripes[stripe] ?? []];
        }

        return TranslationTable.From(new TableCounts(source, target, pairs, unlinkedSource, unlinkedTarget), work);
    }

    private static long[] ReadUnlinked(PartReader reader, WordInventory words)
    {
        long[] counts = reader.Array<long>();
        Require(
            counts.Length == words.Size(0) && counts.All(count => count >= 0) && counts.Sum(FixedPoint.ToSingle) < MaxCount,
            "impossible counts"
        );
        return counts;
    }
}
