using MtPrep.Text.Tokens;

namespace MtPrep.Text.Sentences;

/// <summary>Tells which stops of a paragraph may end a sentence though no space follows them.</summary>
internal sealed class UnspacedStops(string text)
{
    /// <summary>In Japanese, these tie a quotation to the rest of its sentence.</summary>
    private const string Particles = "とっのがをにで";

    private bool? _hasIdeographicStops;

    /// <summary>Chinese puts a dot in a foreign name, so a dot is a stop only in text that has no other.</summary>
    private bool EndsWithDots => !(_hasIdeographicStops ??= text.Contains('。'));

    public static bool IsBeforeParticle(Stop stop) =>
        !stop.Closers.IsEmpty && stop.Gap.IsWhiteSpace() && Particles.Contains(stop.Next.Span[0]);

    /// <summary>ASCII's marks need ideographs on both sides, since they are also found in numbers, names and addresses.</summary>
    public bool MayEnd(Stop stop) =>
        stop.Marks switch
        {
            "．" => stop.Before.Shape != Shape.Number && IsIdeographic(stop.Next.Span[0]) && EndsWithDots,
            "::" => true,
            _ when stop.IsEllipsis => !stop.Closers.IsEmpty && IsIdeographic(stop.Next.Span[0]),
            [var mark, ..] when !char.IsAscii(mark) => true,
            _ => stop.Before.Span is [.., var last]
                && IsIdeographic(last)
                && IsIdeographic(stop.Next.Span[0])
                && (!stop.IsDot || EndsWithDots)
                && !IsInAddress(stop),
        };

    /// <summary>Kana too, but not the letters of Thai, which has a dot inside its abbreviations.</summary>
    private static bool IsIdeographic(char letter) => letter >= '々' && Characters.IsUnspaced(Characters.At([letter], 0));

    private bool IsInAddress(Stop stop)
    {
        ReadOnlySpan<char> before = text.AsSpan(Math.Max(stop.Start - Addresses.MaxLength, 0)..stop.Start);
        return Addresses.MayBeIn(before[(before.LastIndexOfAny(" \n，、。") + 1)..]);
    }
}
