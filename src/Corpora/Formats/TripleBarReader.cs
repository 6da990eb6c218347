using MtPrep.Core.Errors;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.Text.Tokens;

namespace MtPrep.Corpora.Formats;

/// <summary>Reads <c>source ||| target</c> lines. A blank line is a pair with two empty sides.</summary>
internal static class TripleBarReader
{
    public const string Separator = "|||";

    public static IEnumerable<TextPair> Read(LineReader lines) => lines.ReadLines().Select(line => Parse(line, lines.Location));

    /// <summary>Whether a pair that is written with bars would read back.</summary>
    public static bool CanHold(TextPair pair) => FindSeparator(pair.Source) < 0 && FindSeparator(pair.Target) < 0;

    /// <summary>The index of the first separator from <paramref name="start"/> on that touches no word, or −1.</summary>
    public static int FindSeparator(string line, int start = 0)
    {
        int at = line.IndexOf(Separator, start, StringComparison.Ordinal);
        while (at >= 0)
        {
            int end = at + Separator.Length;
            bool isFreeBefore = at == 0 || Characters.IsSpace(line[at - 1]);
            bool isFreeAfter = end == line.Length || Characters.IsSpace(line[end]);
            if (isFreeBefore && isFreeAfter)
            {
                return at;
            }

            at = line.IndexOf(Separator, at + 1, StringComparison.Ordinal);
        }

        return -1;
    }

    private static TextPair Parse(string line, Location location)
    {
        if (string.IsNullOrWhiteSpace(line))
        {
            return new TextPair("", "", location);
        }

        int at = FindSeparator(line);
        if (at < 0 && line.Contains(Separator, StringComparison.Ordinal))
        {
            throw location.Error("the separator touches a word. Put a space on each side: 'source ||| target'.");
        }

        if (at < 0)
        {
            throw location.Error(
                "no ' ||| ' between source and target. "
                + "For one file a language, use `source` and `target`; for a table, `input_format`.");
        }

        int end = at + Separator.Length;
        if (FindSeparator(line, end) >= 0)
        {
            throw location.Error("more than one ' ||| ', so the sides are ambiguous. Keep only 'source ||| target'.");
        }

        // One space on each side belongs to the separator; offsets count from there.
        string source = line[..Math.Max(at - 1, 0)];
        string target = line[Math.Min(end + 1, line.Length)..];
        return new TextPair(source, target, location);
    }
}
