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

    /// <summary>A word's link is that of all its tokens, but for punctuation that clings to it, it is only possible.</summary>
    public GoldPair Read(GoldPair written)
    {
        ILookup<int, int> sourceTokens = TokensByPosition(written.Source);
        ILookup<int, int> targetTokens = TokensByPosition(written.Target);
        IEnumerable<Link> sure =
            from link in written.Links.Sure.Select(Decode)
            from source in WithoutPunctuation(sourceTokens[link.Source], written.Source)
            from target in WithoutPunctuation(targetTokens[link.Target], written.Target)
            select new Link(source, target);
        IEnumerable<Link> all =
            from link in written.Links.All.Select(Decode)
            from source in sourceTokens[link.Source]
            from target in targetTokens[link.Target]
            select new Link(source, target);
        return written with { Links = written.Links with { Sure = [.. sure], All = [.. all] } };
    }

    /// <summary>Ends a message with how this differs from the <paramref name="stated"/> notation, and what to change.</summary>
    public string InsteadOf(GoldNotation stated)
    {
        List<string> ways = [];
        List<string> changes = [];
        if (Base != stated.Base)
        {
            ways.Add($"counted from {Base}");
            changes.Add($"give `gold_base: {Base}`");
        }

        if (IsSwapped != stated.IsSwapped)
        {
            ways.Add("with its sides swapped");
            changes.Add($"{(IsSwapped ? "add" : "drop")} `swap_gold: true`");
        }

        return $"{string.Join(" and ", ways)}: {string.Join(" and ", changes)}.";
    }

    /// <summary>All of them, if they are all punctuation.</summary>
    private static IEnumerable<int> WithoutPunctuation(IEnumerable<int> tokens, Sentence sentence)
    {
        int[] words = [.. tokens.Where(token => !sentence.Forms[token].All(char.IsPunctuation))];
        return words.Length > 0 ? words : tokens;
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
