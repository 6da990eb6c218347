using System.Text;
using MtPrep.Translation.Engines;
using MtPrep.Translation.Masking;

namespace MtPrep.Translation.Asking;

/// <summary>Turns a reply into one clean line, or says why it cannot be the translation.</summary>
internal static class ReplyCheck
{
    /// <summary>English is up to four times as long as Chinese in characters, and Burmese as English in bytes.</summary>
    private const int MostTimes = 5;

    /// <summary>A text that is shorter tells nothing by its length.</summary>
    private const int LeastJudged = 50;

    public static Reply Of(Reply reply, string asked)
    {
        if (reply.Text?.Trim() is not { } line)
        {
            return reply;
        }

        string text = Clean(StandIns.WithoutStars(line, asked));
        string? problem = text switch
        {
            "" => "gave an empty reply",
            _ when line.Contains('\n') => "answered with several lines",
            _ when text.Contains('\uFFFD') && !asked.Contains('\uFFFD') => "answered with text that is not UTF-8",
            _ when IsFarLonger(asked, text) => "cut its reply short",
            _ when IsFarLonger(text, asked) && text.Length > 4 * LeastJudged => "gave a reply that is far too long",
            _ when !StandIns.NumbersIn(text).Order().SequenceEqual(StandIns.NumbersIn(asked).Order()) =>
                "lost or repeated the stand-in for a code, placeholder or term",
            _ => null,
        };
        return problem is null ? new Reply(text) : Reply.Failed(problem);
    }

    private static bool IsFarLonger(string text, string other) =>
        text.Length >= LeastJudged
        && text.Length > MostTimes * other.Length
        && Encoding.UTF8.GetByteCount(text) > MostTimes * Encoding.UTF8.GetByteCount(other);

    /// <summary>With single spaces, and without the characters that XML forbids or that end a line somewhere.</summary>
    private static string Clean(string text)
    {
        var clean = new StringBuilder(text.Length);
        foreach (Rune rune in text.EnumerateRunes())
        {
            if (!Rune.IsControl(rune) && rune.Value is not (' ' or 0x2028 or 0x2029 or Masked.Sign or 0xFFFE or 0xFFFF))
            {
                clean.Append(rune.ToString());
            }
            else if (clean is [.., not ' '])
            {
                clean.Append(' ');
            }
        }

        return clean.ToString().TrimEnd(' ');
    }
}
