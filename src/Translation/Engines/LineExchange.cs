using System.Globalization;

namespace MtPrep.Translation.Engines;

/// <summary>
/// The lines that a command is sent, and the matching of those that come back. A blank line stands between two sentences, so that
/// no engine joins them, and a number, which engines copy, between two groups. A group's replies count only if the group has the
/// shape that was sent, so a dropped or added line shifts nothing.
/// </summary>
internal sealed class LineExchange
{
    private const int UsualFirstNumber = 480_000;

    private readonly Action<int, string> _accept;
    private readonly List<Line[]> _groups = [];
    private readonly Dictionary<string, int> _groupAfterNumber = [];
    private readonly List<string> _received = [];
    private int _openGroup;

    /// <param name="texts">The sentences.</param>
    /// <param name="groupSize">With 1, numbers also stand at both ends, to shut out a greeting or a closing message.</param>
    /// <param name="accept">Takes a sentence's index and its reply.</param>
    public LineExchange(IReadOnlyList<string> texts, int groupSize, Action<int, string> accept)
    {
        _accept = accept;
        IEnumerable<int[]> groups = Enumerable.Range(0, texts.Count).Chunk(groupSize);
        int[][] all = groupSize == 1 ? [[], .. groups, []] : [.. groups];
        using IEnumerator<string> numbers = NumbersUnlike(texts).GetEnumerator();
        foreach ((int index, int[] group) in all.Index())
        {
            if (index > 0 && numbers.MoveNext())
            {
                _groupAfterNumber[numbers.Current] = index;
                Sent.Add(new Line(numbers.Current));
            }

            Line[] lines = [.. group.SelectMany(text => (Line[])[Line.Blank, new(texts[text], text)]), Line.Blank];
            _groups.Add(group is [] ? [] : lines[(index == 0 ? 1 : 0)..^(index == all.Length - 1 ? 1 : 0)]);
            Sent.AddRange(_groups[^1]);
        }
    }

    public List<Line> Sent { get; } = [];

    public int ReceivedCount { get; private set; }

    public void Receive(string line)
    {
        ReceivedCount++;
        if (_groupAfterNumber.TryGetValue(DigitsOf(line), out int next) && next > _openGroup)
        {
            Match(next == _openGroup + 1 ? _groups[_openGroup] : []);
            _openGroup = next;
        }
        else
        {
            _received.Add(line);
        }
    }

    /// <summary>For an engine that has ended well. One that copied no number is judged by the shape of all its lines.</summary>
    public void Finish() => Match(_openGroup == 0 ? Sent : _openGroup == _groups.Count - 1 ? _groups[^1] : []);

    private static string DigitsOf(string line) => string.Concat(line.Where(char.IsAsciiDigit));

    private static IEnumerable<string> NumbersUnlike(IEnumerable<string> texts) =>
        Enumerable.Range(UsualFirstNumber, int.MaxValue - UsualFirstNumber)
            .Select(number => number.ToString(CultureInfo.InvariantCulture))
            .Except(texts.Select(DigitsOf));

    private void Match(IReadOnlyList<Line> sent)
    {
        Line[] asked = [.. sent.Where(line => line != Line.Blank)];
        string[] answers = [.. _received.Where(line => !string.IsNullOrWhiteSpace(line))];
        bool skipsBlanks = answers.Length == asked.Length && (answers.Length == _received.Count || asked.Length == 1);
        IEnumerable<(Line Sent, string Reply)> pairs =
            skipsBlanks ? asked.Zip(answers) : IsInStep(sent) ? sent.Zip(_received) : [];
        foreach ((Line line, string reply) in pairs.Where(pair => pair.Sent.Index is not null))
        {
            _accept(line.Index!.Value, reply);
        }

        _received.Clear();
    }

    /// <summary>A line for each line, and for the blank ones either blanks or one invention over and over.</summary>
    private bool IsInStep(IReadOnlyList<Line> sent)
    {
        string[] forBlanks = [.. sent.Zip(_received).Where(pair => pair.First == Line.Blank).Select(pair => pair.Second.Trim())];
        return _received.Count >= sent.Count
            && _received.Skip(sent.Count).All(string.IsNullOrWhiteSpace)
            && forBlanks is not [not ""]
            && Array.TrueForAll(forBlanks, answer => answer == forBlanks[0]);
    }

    /// <summary>Only a sentence has an <paramref name="Index"/>.</summary>
    internal readonly record struct Line(string Text, int? Index = null)
    {
        public static Line Blank => new("");
    }
}
