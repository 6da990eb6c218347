using System.Buffers;
using MtPrep.Text.Tokens;

namespace MtPrep.Text.Sentences;

/// <summary>Brackets and quoted titles inside a sentence, whose stops are not the sentence's own.</summary>
internal static class Asides
{
    // In characters, on each side of a stop. What is longer is better taken as sentences of its own.
    private const int BracketReach = 60;
    private const int TitleReach = 30;

    private const string Opening = "([（《【「『";
    private const string Closing = ")]）》】」』";
    private const string Brackets = Opening + Closing;
    private const string Quotes = "\"“”„«»";

    private static readonly SearchValues<char> ClosingMarks = SearchValues.Create(Closing);

    /// <summary>Whether a stop is in the middle of one: <c>(see ch. Two)</c> or <c>the film "Stop! Thief" was</c>.</summary>
    public static bool Hold(Stop stop, Word first) => stop.Closers.IsEmpty && (IsInBrackets(stop) || IsInTitle(stop, first));

    /// <summary>Whether a stop is the last thing in a bracket that opened inside the sentence, as in <c>(sic!)</c>.</summary>
    public static bool EndsAt(Stop stop, Word first) =>
        stop.Marks is not "。" && stop.Closers.ContainsAny(ClosingMarks) && IsInside(OpenBracket(stop), first);

    /// <summary>What a colon introduces is speech, which has sentences of its own.</summary>
    private static bool IsInside(int open, Word first) =>
        open > first.Start && first.Text.AsSpan(0, open).TrimEnd()[^1] is not (':' or '：');

    private static bool IsInBrackets(Stop stop)
    {
        int close = FirstAfter(stop, Brackets, BracketReach);
        return close >= 0
            && Closing.Contains(stop.Text[close])
            && stop.Text[close] is not ('」' or '』')
            && StopMarks.LengthAt(stop.Text, close - 1) == 0
            && OpenBracket(stop) >= 0;
    }

    private static bool IsInTitle(Stop stop, Word first)
    {
        int close = FirstAfter(stop, Quotes, TitleReach);
        if (close < 0 || !Word.IsPart(stop.Text, close - 1) || Word.StartingAt(stop.Text, close + 1).Length > 0)
        {
            return false;
        }

        int open = LastBefore(stop, Quotes, TitleReach);
        return IsInside(open, first) && Characters.IsSpace(stop.Text[open - 1]) && Word.IsPart(stop.Text, open + 1);
    }

    private static int OpenBracket(Stop stop) =>
        LastBefore(stop, Brackets, BracketReach) is int open and >= 0 && Opening.Contains(stop.Text[open]) ? open : -1;

    private static int FirstAfter(Stop stop, string marks, int reach)
    {
        int to = Math.Min(stop.End + reach, stop.Text.Length);
        return stop.Text.AsSpan(stop.End..to).IndexOfAny(marks) is int found and >= 0 ? stop.End + found : -1;
    }

    private static int LastBefore(Stop stop, string marks, int reach)
    {
        int from = Math.Max(stop.Start - reach, 0);
        return stop.Text.AsSpan(from..stop.Start).LastIndexOfAny(marks) is int found and >= 0 ? from + found : -1;
    }
}
