using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Links;
using MtPrep.Core.Storage;
using MtPrep.Corpora.Records;
using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Pairs;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Growing;

/// <summary>A pair that gives events.</summary>
internal readonly record struct EventPair(AlignedPair Pair, SplitAssignment Assignment);

/// <summary>
/// Stores the <see cref="EventPair"/>s of one block for the models of one side. Those of the source get its tags.
/// </summary>
internal static class EventPairs
{
    public static PartWriter Pack(List<EventPair> pairs, Side side)
    {
        string[] TagsOf(AlignedPair pair) => (side == Side.Source ? pair.TaggedSource.Tags : null) ?? [];

        var tags = new Vocabulary(pairs.SelectMany(item => TagsOf(item.Pair)));
        var writer = new PartWriter();
        writer.List(tags.Words, writer.String);
        writer.List(pairs, item =>
        {
            writer.String(item.Pair.Text.Source);
            writer.String(item.Pair.Text.Target);
            writer.Array<int>(Array.ConvertAll(TagsOf(item.Pair), tags.Add));
            writer.Array<Link>(item.Pair.Links);
            writer.Array<float>(item.Pair.Alignment.Probabilities);
            writer.Number(item.Pair.Alignment.Score);
            writer.Number(item.Assignment);
        });
        return writer;
    }

    public static EventPair[] Unpack(PartReader reader, TokenRules tokens)
    {
        string[] tagNames = reader.List(reader.String);
        return reader.List(() =>
        {
            var text = new TextPair(reader.String(), reader.String(), Location: default);
            string[] tags = Array.ConvertAll(reader.Array<int>(), id => tagNames[id]);
            var alignment = new PairAlignment(reader.Array<Link>(), reader.Array<float>(), reader.Number<double>());
            var pair = new AlignedPair(text, tokens, alignment, tags.Length == 0 ? null : _ => tags);
            return new EventPair(pair, reader.Number<SplitAssignment>());
        });
    }
}
