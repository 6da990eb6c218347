using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Text.Input;
using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Links;

/// <summary>Gold links by pair number. A NAACL file numbers its own pairs and counts positions from 1.</summary>
internal sealed record GoldLinks(SortedDictionary<int, LinkLine> Pairs, bool IsNaacl)
{
    public bool HasPositionZero => Pairs.Values.Any(line => line.All.Any(link => link.Source == 0 || link.Target == 0));

    /// <summary>Reads a line of links for each pair, or NAACL 2003 <c>pair i j S|P</c> lines. Pairs are numbered from 1.</summary>
    public static GoldLinks Read(string path, IMonitor monitor)
    {
        using var lines = LineReader.Open(path, monitor);
        SortedDictionary<int, LinkLine> pairs = [];
        bool? isNaacl = null;
        foreach (string line in lines.ReadLines())
        {
            string[] fields = Tokenizer.Fields(line);
            isNaacl ??= fields.Length > 0 ? fields[0].All(char.IsAsciiDigit) : null;
            if (isNaacl != true)
            {
                pairs[(int)lines.Location.Line] = LinkText.Parse(line, lines.Location);
            }
            else if (fields.Length > 0)
            {
                AddNaacl(fields, lines.Location, pairs);
            }
        }

        // Blank lines at the end are an editor's. As pairs, they would count every link on those lines as wrong.
        int last = pairs.Where(pair => pair.Value.All.Count > 0 || isNaacl == true).Select(pair => pair.Key).LastOrDefault();
        pairs.Keys.Where(number => number > last).ToList().ForEach(number => pairs.Remove(number));
        return pairs.Values.Any(line => line.All.Count > 0)
            ? new GoldLinks(pairs, isNaacl == true)
            : throw new InputException($"{path}: has no links. Give one line of links for each pair.");
    }

    private static void AddNaacl(string[] fields, Location location, SortedDictionary<int, LinkLine> pairs)
    {
        if (
            fields.Length is < 3 or > 5
            || !LinkText.TryParsePosition(fields[0], out int pair)
            || !LinkText.TryParsePosition(fields[1], out int source)
            || !LinkText.TryParsePosition(fields[2], out int target)
            || (fields.Length > 3 && fields[3] is not ("S" or "P" or "s" or "p" or [>= '0' and <= '9', ..]))
        )
        {
            throw location.Error("expected a pair's number, two positions and S or P, as in '12 3 4 S'.");
        }

        LinkLine line = pairs.TryGetValue(pair, out LinkLine? known) ? known : pairs[pair] = new LinkLine([], [], location);

        // Position 0 is no word, and so no link.
        if (source > 0 && target > 0)
        {
            line.All.Add(new Link(source, target));
            line.Sure.AddRange(fields is [_, _, _, "P" or "p", ..] ? [] : [line.All[^1]]);
        }
    }
}
