using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Links;
using MtPrep.Core.Storage;
using MtPrep.Models.Context.Learning;
using MtPrep.Text.Corpora;

namespace MtPrep.Pipeline;

/// <summary>A pair that gives events, with all that was worked out about it.</summary>
internal sealed record EventPair(string Source, string Target, string[]? Tags, PairAlignment Alignment, Lot Lot);

/// <summary>Stores the <see cref="EventPair"/>s of one block.</summary>
internal static class EventPairs
{
    public static PartWriter Pack(EventPair[] pairs)
    {
        (var writer, var tags) = (new PartWriter(), new Vocabulary(pairs.SelectMany(pair => pair.Tags ?? [])));
        writer.List(tags.Words, writer.String);
        writer.List(pairs, pair =>
        {
            writer.String(pair.Source);
            writer.String(pair.Target);
            writer.Array<int>(Array.ConvertAll(pair.Tags ?? [], tags.Add));
            writer.Array<Link>(pair.Alignment.Links);
            writer.Array<float>(pair.Alignment.Probabilities);
            writer.Number(pair.Alignment.Score);
            writer.Number(pair.Lot);
        });
        return writer;
    }

    public static EventPair[] Unpack(PartReader reader)
    {
        string[] tags = reader.List(reader.String);
        return reader.List(() =>
            new EventPair(
                reader.String(),
                reader.String(),
                reader.Array<int>() is { Length: > 0 } ids ? Array.ConvertAll(ids, id => tags[id]) : null,
                new PairAlignment(reader.Array<Link>(), reader.Array<float>(), reader.Number<double>()),
                reader.Number<Lot>()
            )
        );
    }
}
