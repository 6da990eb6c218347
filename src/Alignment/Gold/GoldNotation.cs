using MtPrep.Alignment.Links;
using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Gold;

/// <summary>How a gold file writes a link.</summary>
/// <param name="Base">The first position.</param>
/// <param name="IsSwapped">Whether the target comes first.</param>
/// <param name="CountsWords">Whether a position is that of a white-space word, which in raw text may be several tokens.</param>
internal sealed record GoldNotation(int Base, bool IsSwapped, bool CountsWords = false)
{
    /// <summary>The first link that leaves the pair, as it is written.</summary>
    public Link? FirstStray(GoldPair written)
    {
        int sourceLength = LengthOf(written.Source);
        int targetLength = LengthOf(written.Target);
        foreach (Link link in written.Links.All)
        {
            (int source, int target) = Decode(link);
            if ((uint)source >= sourceLength || (uint)target >= targetLength)
            {
                return link;
            }
        }

        return null;
    }

    /// <summary>The gold does not say which tokens of a longer word are linked, so their links are only possible.</summary>
    public GoldPair Read(GoldPair written)
    {
        ILookup<int, int> sourceTokens = TokensByPosition(written.Source);
        ILookup<int, int> targetTokens = TokensByPosition(written.Target);
        Link[] TokenLinks(Link link) =>
            [.. from s in sourceTokens[link.Source] from t in targetTokens[link.Target] select new Link(s, t)];
        IEnumerable<Link[]> sure = written.Links.Sure.Select(Decode).Select(TokenLinks).Where(links => links.Length == 1);
        IEnumerable<Link> all = written.Links.All.Select(Decode).SelectMany(TokenLinks);
        return written with { Links = written.Links with { Sure = [.. sure.Select(links => links[0])], All = [.. all] } };
    }

    /// <summary>Ends a message with how this differs from the <paramref name="stated"/> notation, and what to change.</summary>
    public string InsteadOf(GoldNotation stated)
    {
        List<string> ways = [];
        List<string> changes = [];
        if (Base != stated.Base)
        {
            ways.Add($"counted from {Base}");
            changes.Add($"give --gold-base {Base} (alignment.gold_base)");
        }

        if (IsSwapped != stated.IsSwapped)
        {
            ways.Add("with its sides swapped");
            changes.Add($"{(IsSwapped ? "add" : "drop")} --swap-gold (alignment.swap_gold)");
        }

        return $"{string.Join(" and ", ways)}: {string.Join(" and ", changes)}.";
    }

    private int LengthOf(Sentence sentence) => CountsWords ? Tokenizer.Fields(sentence.Text).Length : sentence.Length;

    private Link Decode(Link written) =>
        IsSwapped ? new(written.Target - Base, written.Source - Base) : new(written.Source - Base, written.Target - Base);

    private ILookup<int, int> TokensByPosition(Sentence sentence)
    {
        int[] positions = CountsWords ? sentence.WordNumbers() : [.. Enumerable.Range(0, sentence.Length)];
        return positions.Index().ToLookup(token => token.Item, token => token.Index);
    }
}
