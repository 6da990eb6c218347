using MtPrep.Core.Errors;
using MtPrep.Corpora.Records;

namespace MtPrep.Corpora.Formats;

/// <summary>The markup of the NAACL 2003 alignment task, one sentence a line: <c>&lt;s snum=12&gt; text &lt;/s&gt;</c>.</summary>
internal static class NaaclSentences
{
    private const string Opening = "<s snum=";
    private const string Closing = "</s>";

    /// <summary>The pair without its markup, if it has any.</summary>
    public static TextPair Unwrap(TextPair pair)
    {
        (string? sourceNumber, string source) = Unwrap(pair.Source);
        (string? targetNumber, string target) = Unwrap(pair.Target);
        if (sourceNumber is not null && targetNumber is not null && sourceNumber != targetNumber)
        {
            throw pair.Location.Error(
                $"sentence {Excerpt.Of(sourceNumber)} stands opposite sentence {Excerpt.Of(targetNumber)}. "
                + "Give both files the same sentences in the same order.");
        }

        return new TextPair(source, target, pair.Location);
    }

    /// <summary>A line without the markup comes back as it is, with no number.</summary>
    public static (string? Number, string Text) Unwrap(string line)
    {
        ReadOnlySpan<char> trimmed = line.AsSpan().Trim();
        if (!trimmed.StartsWith(Opening) || !trimmed.EndsWith(Closing))
        {
            return (null, line);
        }

        ReadOnlySpan<char> inside = trimmed[Opening.Length..^Closing.Length];
        int tagEnd = inside.IndexOf('>');
        if (tagEnd < 0)
        {
            return (null, line);
        }

        ReadOnlySpan<char> number = inside[..tagEnd].Trim("\" ").TrimStart('0');
        ReadOnlySpan<char> text = inside[(tagEnd + 1)..].Trim();
        return (number.ToString(), text.ToString());
    }
}
