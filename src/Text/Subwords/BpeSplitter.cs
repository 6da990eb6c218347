using System.Runtime.CompilerServices;
using MtPrep.Text.Tokens;

namespace MtPrep.Text.Subwords;

/// <summary>
/// Byte-pair encoding (Sennrich, Haddow and Birch 2016). It starts from characters, and keeps merging the two neighbours that
/// make the piece with the highest score, the leftmost first.
/// </summary>
internal sealed class BpeSplitter(PieceVocabulary vocabulary) : IPieceSplitter
{
    private const int None = -1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<PieceMatch> Split(ReadOnlySpan<char> text)
    {
        Symbol[] symbols = CharactersOf(text);
        var merges = new PriorityQueue<PieceMatch, (float Cost, int Start)>(text.Length);
        for (int start = 0; start < text.Length; start = symbols[start].End)
        {
            OfferMerge(text, symbols, start, merges);
        }

        while (merges.TryDequeue(out PieceMatch merge, out _))
        {
            if (TryApply(merge, symbols))
            {
                OfferMerge(text, symbols, symbols[merge.Start].Previous, merges);
                OfferMerge(text, symbols, merge.Start, merges);
            }
        }

        List<PieceMatch> matches = [];
        for (int start = 0; start < text.Length; start = symbols[start].End)
        {
            matches.Add(new PieceMatch(start, symbols[start].End, symbols[start].Id));
        }

        return matches;
    }

    /// <summary>Fails if either half has gone into another piece since the merge was offered.</summary>
    private static bool TryApply(PieceMatch merge, Symbol[] symbols)
    {
        ref Symbol left = ref symbols[merge.Start];
        if (!left.MayMerge || symbols[left.End].End != merge.End)
        {
            return false;
        }

        symbols[left.End] = default;
        left.End = merge.End;
        left.Id = merge.Id;
        symbols[merge.End].Previous = merge.Start;
        return true;
    }

    /// <summary>Each symbol is at the index where it starts. One that never merges follows the last.</summary>
    private Symbol[] CharactersOf(ReadOnlySpan<char> text)
    {
        var symbols = new Symbol[text.Length + 1];
        int previous = None;
        for (int start = 0; start < text.Length; start = symbols[start].End)
        {
            int userDefined = vocabulary.UserDefined.LongestAtStartOf(text[start..]);
            int end = start + Math.Max(userDefined, NormalizedText.FirstLength(text[start..]));
            symbols[start] = new Symbol(previous, end, vocabulary.Matchable.Find(text[start..end]), MayMerge: userDefined == 0);
            previous = start;
        }

        return symbols;
    }

    /// <summary>Queues the merge of a symbol with the next, if the two make a piece.</summary>
    private void OfferMerge(ReadOnlySpan<char> text, Symbol[] symbols, int start, PriorityQueue<PieceMatch, (float, int)> merges)
    {
        if (start == None || !symbols[start].MayMerge || symbols[symbols[start].End] is not { MayMerge: true } right)
        {
            return;
        }

        int id = vocabulary.Matchable.Find(text[start..right.End]);
        if (id != Trie.None)
        {
            merges.Enqueue(new PieceMatch(start, right.End, id), (-vocabulary.Entries[id].Score, start));
        }
    }

    private record struct Symbol(int Previous, int End, int Id, bool MayMerge);
}
