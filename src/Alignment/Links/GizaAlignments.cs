using MtPrep.Core.Errors;
using MtPrep.Text.Input;
using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Links;

/// <summary>One record of an A3 file. Each link goes from a word of <paramref name="Given"/> to one of <paramref name="Emitted"/>, from 0.</summary>
internal sealed record GizaRecord(int Pair, string[] Given, string[] Emitted, List<Link> Links, Location Location);

/// <summary>Reads GIZA++'s <c>A3.final</c>: a heading, one sentence, then the other with <c>({ positions })</c> after each word.</summary>
internal static class GizaAlignments
{
    public const string Heading = "# Sentence pair (";

    /// <summary>Reads on from a file's <paramref name="first"/> line.</summary>
    public static IEnumerable<GizaRecord> Read(string first, LineReader lines)
    {
        foreach (string heading in lines.ReadLines().Prepend(first).Where(line => !string.IsNullOrWhiteSpace(line)))
        {
            if (
                !heading.StartsWith(Heading, StringComparison.Ordinal)
                || !LinkText.TryParsePosition(heading[Heading.Length..].Split(')')[0], out int pair)
                || pair == 0
            )
            {
                throw lines.Location.Error($"expected '{Heading}N)'. An A3 file has three lines for each pair.");
            }

            (string? emitted, string? given) = (lines.ReadLine(), lines.ReadLine());
            yield return given is null
                ? throw lines.Location.Error("the file ends inside a pair. An A3 file has three lines for each pair.")
                : Parse(pair, Tokenizer.Fields(given), Tokenizer.Fields(emitted!), lines.Location);
        }
    }

    private static GizaRecord Parse(int pair, string[] fields, string[] emitted, Location location)
    {
        (List<string> words, List<Link> links) = ([], []);
        for (int at = 0; at < fields.Length; at++)
        {
            words.Add(fields[at]);
            bool opens = ++at < fields.Length && fields[at] == "({";
            while (opens && ++at < fields.Length && LinkText.TryParsePosition(fields[at], out int position))
            {
                links.Add(new Link(words.Count - 2, position - 1));
            }

            if (!opens || at == fields.Length || fields[at] != "})")
            {
                throw location.Error($"expected '({{ positions }})' after '{Excerpt.Of(words[^1])}'.");
            }
        }

        return words is ["NULL", ..]
            ? new GizaRecord(pair, [.. words.Skip(1)], emitted, [.. links.Where(link => link.Source >= 0)], location)
            : throw location.Error("expected 'NULL ({ })' first. An A3 file has three lines for each pair.");
    }
}
