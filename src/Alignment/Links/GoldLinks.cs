using MtPrep.Core.Errors;
using MtPrep.Corpora.Input;
using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Links;

/// <summary>Gold links by pair number. A NAACL file numbers its own pairs and counts positions from 1.</summary>
internal sealed record GoldLinks(SortedDictionary<int, LinkLine> Pairs, bool IsNaacl)
{
    /// <summary>Another way to read the gold is taken for the right one if it lowers the error rate by this much.</summary>
    public const double TellingGain = 0.1;

    public bool HasPositionZero => Pairs.Values.Any(line => line.All.Any(link => link.Source == 0 || link.Target == 0));

    /// <summary>
    /// Reads a line of links for each pair, or NAACL 2003 <c>pair i j S|P</c> lines. Pairs are numbered from 1.
    /// </summary>
    public static GoldLinks Read(LineReader lines)
    {
        SortedDictionary<int, LinkLine> pairs = [];
        bool? isNaacl = null;
        foreach (string line in lines.ReadLines())
        {
            string[] fields = Tokenizer.Fields(line);
            if (fields.Length > 0)
            {
                // The first line that is not blank decides the format.
                isNaacl ??= fields[0].All(char.IsAsciiDigit);
            }

            if (isNaacl != true)
            {
                pairs[(int)lines.Location.Line] = LinkText.Parse(line, lines.Location);
            }
            else if (fields.Length > 0)
            {
                AddNaacl(fields, lines.Location, pairs);
            }
        }

        if (pairs.Values.All(line => line.All.Count == 0))
        {
            throw new InputException($"{lines.Location.File}: has no links. Give one line of links for each pair.");
        }

        // Blank lines at the end are an editor's. As pairs, they would count every link on those lines as wrong.
        while (isNaacl != true && pairs[pairs.Count].All.Count == 0)
        {
            pairs.Remove(pairs.Count);
        }

        return new GoldLinks(pairs, isNaacl == true);
    }

    /// <summary>
    /// Which line of a corpus each pair may be, from 0, the likelier way first. A NAACL pair's number is its line, or else a
    /// label that may start anywhere and skip.
    /// </summary>
    public IEnumerable<int[]> PossibleLines(long corpusLines)
    {
        int[] numbers = [.. Pairs.Keys];
        int[] inTurn = [.. Enumerable.Range(0, numbers.Length)];
        int[] byNumber = Array.ConvertAll(numbers, number => number - 1);
        bool mayBeLines = numbers[0] > 0 && numbers[^1] <= corpusLines && !byNumber.SequenceEqual(inTurn);
        return mayBeLines ? [byNumber, inTurn] : [inTurn];
    }

    private static void AddNaacl(string[] fields, Location location, SortedDictionary<int, LinkLine> pairs)
    {
        string mark = fields.ElementAtOrDefault(3) ?? "S";
        if (
            fields.Length is < 3 or > 5
            || !LinkText.TryParsePosition(fields[0], out int pair)
            || !LinkText.TryParsePosition(fields[1], out int source)
            || !LinkText.TryParsePosition(fields[2], out int target)
            || !IsMarkOrConfidence(mark)
        )
        {
            throw location.Error("expected a pair's number, two positions and S or P, as in '12 3 4 S'.");
        }

        if (!pairs.TryGetValue(pair, out LinkLine? line))
        {
            line = new LinkLine([], [], location);
            pairs.Add(pair, line);
        }

        // Position 0 is no word, and so no link.
        if (source > 0 && target > 0)
        {
            line.Add(new Link(source, target), isSure: mark is not ("P" or "p"));
        }
    }

    private static bool IsMarkOrConfidence(string field) => field is "S" or "P" or "s" or "p" || char.IsAsciiDigit(field[0]);
}
