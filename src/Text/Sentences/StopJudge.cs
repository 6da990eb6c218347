using System.Buffers;

namespace MtPrep.Text.Sentences;

/// <summary>
/// Decides which stops of a paragraph end a sentence. What comes before a stop gives it <see cref="Odds"/>, each sign in what
/// follows raises or lowers them by a step, and the sentence ends if they are then over 0.
/// </summary>
internal sealed class StopJudge(string text, Lazy<WordCounts> counts)
{
    private const int Step = Odds.Likely - Odds.Plausible;

    private static readonly SearchValues<char> Commas = SearchValues.Create(",;:،؛、，；：");
    private static readonly SearchValues<char> OpeningMarks = SearchValues.Create("\"“”„«»‘「『¿¡");
    private static readonly SearchValues<char> ClosingQuotes = SearchValues.Create("\"'“”‘’«»」』");

    /// <summary>Marks of direction and the like, which follow any stop.</summary>
    private static readonly SearchValues<char> Invisible = SearchValues.Create("\u200B\u200C\u200D\u200E\u200F\u202C");

    private readonly FullStops _fullStops = new(text, counts);
    private readonly UnspacedStops _unspaced = new(text);

    /// <summary>Whether a stop ends the sentence that starts with the word <paramref name="first"/>.</summary>
    public bool Ends(Stop stop, Word first)
    {
        if (stop.Start <= first.Start || IsInClause(stop) || Asides.Hold(stop, first))
        {
            return false;
        }

        // A script with a stop of its own may start a sentence with any foreign word.
        bool needsCapital = char.IsAscii(stop.Marks[0]) || stop.Marks[0] == '…';
        if (stop.Next.Shape == Shape.Lower && needsCapital && counts.Value.HasCapitals)
        {
            return _fullStops.IsSurelyNoAbbreviation(stop) && OddsOf(stop, first) == Odds.Likely;
        }

        Odds odds = OddsOf(stop, first);
        return odds == Odds.Likely || (int)odds + (Step * SignsOfStart(stop)) > 0;
    }

    private bool IsInClause(Stop stop) =>
        (stop.Gap.TrimStart() is [var mark, ..] && Commas.Contains(mark))
        || UnspacedStops.IsBeforeParticle(stop)
        || !(stop.HasSpaceAfter || _unspaced.MayEnd(stop));

    private Odds OddsOf(Stop stop, Word first)
    {
        if (Asides.EndsAt(stop, first))
        {
            return Odds.Doubtful;
        }

        bool endsQuotation = stop.Closers.ContainsAny(ClosingQuotes);
        if (stop.IsEllipsis)
        {
            return endsQuotation || stop.Next.Shape is Shape.Capitalized or Shape.FixedCase ? Odds.Likely : Odds.Doubtful;
        }

        if (stop.IsDot)
        {
            Odds odds = _fullStops.OddsOf(stop, first);
            return odds != Odds.Never && stop.Closers.ContainsAnyExcept(Invisible) ? Odds.Likely : odds;
        }

        // The speaker's name may follow, as in: "Why?" Tom asked.
        return endsQuotation && stop.Marks is "?" or "!" ? Odds.Plausible : Odds.Likely;
    }

    /// <summary>The signs that a sentence starts after the stop, less the signs that none does.</summary>
    private int SignsOfStart(Stop stop)
    {
        Word next = stop.Next;
        int signs = stop.Gap.ContainsAny(OpeningMarks) ? 1 : stop.Gap.Contains('(') ? -1 : 0;
        if (next is { Shape: not Shape.Capitalized } or { Length: <= Word.Short, Rest: ['.', ..] })
        {
            return signs;
        }

        WordUses uses = counts.Value[next];
        if (uses.AsName > uses.Lower + uses.AsFirst)
        {
            return signs - 1;
        }

        // A title or a heading gives a capital to any word now and then.
        bool isCommonWord = uses.Lower > 2 * uses.AsName;
        bool startsSentences = uses.AsFirst > uses.AsName || (next.Length <= Word.Short && (isCommonWord || uses.AsName == 0));
        return signs + (isCommonWord ? 1 : 0) + (startsSentences ? 1 : 0);
    }
}
