using MtPrep.Core.Errors;
using MtPrep.Corpora.Input;

namespace MtPrep.Alignment.Links;

/// <summary>
/// One record of an A3 file. Each link goes from a word of <paramref name="Given"/> to one of <paramref name="Emitted"/>, from
/// 0.
/// </summary>
internal sealed record GizaRecord(int Pair, string[] Given, string[] Emitted, List<Link> Links, Location Location);

/// <summary>
/// Reads GIZA++'s <c>A3.final</c>: a heading, one sentence, then the other with <c>({ positions })</c> after each word.
/// </summary>
internal static class GizaAlignments
{
    public const string Heading = "# Sentence pair (";

    private const string Layout = "An A3 file has three lines for each pair.";

    /// <summary>Reads on from a file's <paramref name="first"/> line.</summary>
    public static IEnumerable<GizaRecord> Read(string first, LineReader lines)
    {
        foreach (string heading in lines.ReadLines().Prepend(first).Where(line => !string.IsNullOrWhiteSpace(line)))
        {
            int pair = ParseHeading(heading, lines.Location);
            string? emitted = lines.ReadLine();
            string? given = lines.ReadLine();
            if (emitted is null || given is null)
            {
                throw lines.Location.Error($"the file ends inside a pair. {Layout}");
            }

            yield return Parse(pair, Fields(given), Fields(emitted), lines.Location);
        }
    }

    /// <summary>To GIZA++, a no-break space is part of a word.</summary>
    private static string[] Fields(string line) => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The pair's number, from 1.</summary>
    private static int ParseHeading(string heading, Location location)
    {
        if (heading.StartsWith(Heading, StringComparison.Ordinal))
        {
            string number = heading[Heading.Length..].Split(')')[0];
            if (LinkText.TryParsePosition(number, out int pair) && pair > 0)
            {
                return pair;
            }
        }

        throw location.Error($"expected '{Heading}N)'. {Layout}");
    }

    private static GizaRecord Parse(int pair, string[] fields, string[] emitted, Location location)
    {
        var unread = new Queue<string>(fields);
        List<string> words = [];
        List<Link> links = [];
        while (unread.TryDequeue(out string? word))
        {
            // The empty word comes first, and what it emits is not linked.
            List<int> positions = ReadPositions(unread, word, location);
            if (words.Count > 0)
            {
                links.AddRange(positions.Select(position => new Link(words.Count - 1, position - 1)));
            }

            words.Add(word);
        }

        if (words is not ["NULL", ..])
        {
            throw location.Error($"expected 'NULL ({{ }})' first. {Layout}");
        }

        return new GizaRecord(pair, [.. words.Skip(1)], emitted, links, location);
    }

    /// <summary>Reads the <c>({ 3 4 })</c> after a word.</summary>
    private static List<int> ReadPositions(Queue<string> unread, string word, Location location)
    {
        if (unread.TryDequeue(out string? field) && field == "({")
        {
            List<int> positions = [];
            while (unread.TryDequeue(out field) && LinkText.TryParsePosition(field, out int position))
            {
                positions.Add(position);
            }

            if (field == "})")
            {
                return positions;
            }
        }

        throw location.Error($"expected '({{ positions }})' after '{Excerpt.Of(word)}'.");
    }
}
