using MtPrep.Text.Corpora;
using MtPrep.Text.Input;
using MtPrep.Text.Tokens;

namespace MtPrep.Text.Formats;

/// <summary>Reads <c>source ||| target</c> lines. A blank line is a pair with two empty sides.</summary>
internal sealed class TripleBarReader(LineReader lines) : IRecordReader<TextPair>
{
    public const string Separator = "|||";

    public bool MayBlock => lines.MayBlock;

    /// <summary>The index of the first separator from <paramref name="start"/> on that stands apart from any word, or -1.</summary>
    public static int FindSeparator(string line, int start = 0)
    {
        for (int at = start; (at = line.IndexOf(Separator, at, StringComparison.Ordinal)) >= 0; at++)
        {
            int end = at + Separator.Length;
            if ((at == 0 || Characters.IsSpace(line[at - 1])) && (end == line.Length || Characters.IsSpace(line[end])))
            {
                return at;
            }
        }

        return -1;
    }

    public bool TryRead(out TextPair record)
    {
        string? line = lines.ReadLine();
        record = string.IsNullOrWhiteSpace(line) ? new TextPair("", "", lines.Location) : Parse(line);
        return line is not null;
    }

    public void Dispose() => lines.Dispose();

    private TextPair Parse(string line)
    {
        int at = FindSeparator(line);
        if (at < 0)
        {
            throw lines.Location.Error(
                line.Contains(Separator, StringComparison.Ordinal)
                    ? "the separator touches a word. Put a space on each side: 'source ||| target'."
                    : "no ' ||| ' between source and target. For one file a language, use --source and --target; for a table, --input-format."
            );
        }

        int end = at + Separator.Length;
        if (FindSeparator(line, end) >= 0)
        {
            throw lines.Location.Error("more than one ' ||| ', so the sides are ambiguous. Keep only 'source ||| target'.");
        }

        // One space on each side belongs to the separator; offsets count from there.
        return new TextPair(line[..Math.Max(at - 1, 0)], line[Math.Min(end + 1, line.Length)..], lines.Location);
    }
}
