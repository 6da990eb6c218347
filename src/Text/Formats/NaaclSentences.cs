using MtPrep.Core.Errors;
using MtPrep.Text.Corpora;

namespace MtPrep.Text.Formats;

/// <summary>The markup of the NAACL 2003 alignment task, one sentence a line: <c>&lt;s snum=12&gt; text &lt;/s&gt;</c>.</summary>
internal static class NaaclSentences
{
    private const string Opening = "<s snum=";
    private const string Closing = "</s>";

    /// <summary>The pair without its markup, if it has any.</summary>
    public static TextPair Unwrap(TextPair pair)
    {
        ((string? sourceNumber, string source), (string? targetNumber, string target)) = (
            Unwrap(pair.Source),
            Unwrap(pair.Target)
        );
        return sourceNumber is null || targetNumber is null || sourceNumber == targetNumber
            ? new TextPair(source, target, pair.Location)
            : throw pair.Location.Error(
                $"sentence {Excerpt.Of(sourceNumber)} stands opposite sentence {Excerpt.Of(targetNumber)}. Give both files the same sentences in the same order."
            );
    }

    public static (string? Number, string Text) Unwrap(string line) =>
        line.AsSpan().Trim() is var marked
        && marked.StartsWith(Opening)
        && marked.EndsWith(Closing)
        && marked.IndexOf('>') is var end
        && end < marked.Length - Closing.Length
            ? (
                marked[Opening.Length..end].Trim("\" ").TrimStart('0').ToString(),
                marked[(end + 1)..^Closing.Length].Trim().ToString()
            )
            : (null, line);
}
