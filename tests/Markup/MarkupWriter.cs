namespace MtPrep.Tests;

public enum Dialect
{
    Html,
    Xliff1,
    Xliff2,
    Icu,
}

/// <summary>A valid line, the codes that were put into it, and a translation with its placeholders but no tags.</summary>
internal sealed record MarkedSample(string Line, List<string> Codes, string Translation);

/// <summary>Puts random markup into sentence pairs. Each element has an id of its own.</summary>
internal sealed class MarkupWriter(Dialect dialect, Func<Random, (string Source, string Target)> nextPair)
{
    private static readonly string LongValue = string.Concat(Enumerable.Repeat("le taux d'intérêt. ", 20));

    private readonly Random _random = new(1);
    private List<string> _codes = [];
    private int _lastId;

    public MarkedSample Next()
    {
        _codes = [];
        (string line, string translation) = dialect == Dialect.Icu ? Message(depth: 0) : Sentence();
        return new MarkedSample(line, _codes, translation);
    }

    private T Any<T>(params T[] items) => items[_random.Next(items.Length)];

    private string Code(string written)
    {
        _codes.Add(written);
        return written;
    }

    private (string Source, string Target) Sentence()
    {
        (string source, string target) = nextPair(_random);
        string[] words = source.Split(' ');
        if (_random.Next(3) == 0)
        {
            string placeholder = Code(
                dialect == Dialect.Icu
                    ? Any("{0}", "{ name }", "{when, date, d MMM}")
                    : Any("%1$s", "{0:d MMM}", "{{ user.name }}", "{% if a b %}", "{{\u00A0a b }}")
            );
            words[_random.Next(words.Length)] += $" {placeholder}";
            target = $"{placeholder} {target}";
        }

        bool hasBlocks = dialect == Dialect.Html && words.Length > 3 && _random.Next(4) == 0;
        return (hasBlocks ? Blocks(words) : Inline(words, depth: 0), target);
    }

    private string Blocks(string[] words)
    {
        (string open, string item, string close) = Any(("<ul", "<li", "</ul>"), ("<table><tr", "<td", "</table>"));
        string Item(string[] part) => Code($"{item} id=e{++_lastId}>") + Inline(part, depth: 1);
        return $"{words[0]} {open} id=e{++_lastId}>{Item(words[1..3])}{Item(words[3..])}{Code(close)}";
    }

    private string Inline(string[] words, int depth)
    {
        int middle = _random.Next(words.Length + 1);
        string Left() => Inline(words[..middle], depth + 1);
        string Right() => Inline(words[middle..], depth + 1);
        return (depth > 3 || words is [] ? -1 : _random.Next(6)) switch
        {
            0 or 1 => Wrapped(Span(), Inline(words, depth + 1)),
            2 => Left() + Any(" ", "") + Code(Point(++_lastId)) + " " + Right(),
            3 when dialect is Dialect.Xliff1 or Dialect.Xliff2 => Overlapping(Left(), Right()),
            3 or 4 => $"{Left()} {Right()}",
            _ => string.Join(' ', words),
        };
    }

    private string Wrapped((string Open, string Close) span, string content) => Code(span.Open) + content + Code(span.Close);

    private string Overlapping(string left, string right)
    {
        ((string Open, string Close) first, (string Open, string Close) second) = (Range(++_lastId), Span());
        return Code(first.Open) + left + " " + Wrapped(second, Code(first.Close) + right);
    }

    private (string Open, string Close) Span()
    {
        int id = ++_lastId;
        return dialect switch
        {
            Dialect.Html => Any(
                ($"<b id=e{id}>", "</b>"),
                ($"<span id='e{id}' title=\"a > b\">", "</span>"),
                ($"<span id=e{id} data-href=/docs/>", "</span>"),
                ($"<video id=e{id} controls muted>", "</video>"),
                ($"<q id=e{id} title=\"{LongValue}\">", "</q>"),
                ($"<i id=e{id} title=\"Quoi\u00A0? Le prix\tde vente\">", "</i>")
            ),
            Dialect.Xliff1 => Any(($"<g id='e{id}'>", "</g>"), ($"<mrk mtype=\"term\" id=\"e{id}\">", "</mrk>"), Range(id)),
            Dialect.Xliff2 => Any(($"<pc id='e{id}'>", "</pc>"), ($"<pc id='e{id}' canReorder='no'>", "</pc>"), Range(id)),
            _ => ($"<link id='e{id}'>", "</link>"),
        };
    }

    private (string Open, string Close) Range(int id) =>
        dialect == Dialect.Xliff2
            ? Any(
                ($"<sc id='e{id}'/>", $"<ec id='end{id}' startRef='e{id}'/>"),
                ($"<sm id='e{id}'/>", $"<em id='end{id}' startRef='e{id}'/>")
            )
            : Any(
                ($"<bx id='e{id}' rid='e{id}' equiv-text='&lt;b>'/>", $"<ex id='end{id}' rid='e{id}'/>"),
                ($"<bpt id='e{id}' rid='e{id}'>&lt;a b=\"prix de vente\"></bpt>", $"<ept id='end{id}' rid='e{id}'>&lt;/a></ept>")
            );

    private string Point(int id) =>
        dialect switch
        {
            Dialect.Html => Any(
                $"<br id=e{id}>",
                $"<img id=e{id} alt=\"le taux d'intérêt\">",
                "<!-- le taux d'intérêt monte. Il <b> baisse -->",
                $"<script id=e{id}>write('<script>' + a < b)</script>"
            ),
            Dialect.Xliff1 => Any(
                $"<x id='e{id}'/>",
                $"<ph id='e{id}'>le taux d'intérêt <sub>de <ph id='in{id}'>{{</ph> vente</sub></ph>",
                $"<it id='e{id}' pos='open'>&lt;i> a b</it>"
            ),
            Dialect.Xliff2 => Any($"<ph id='e{id}'/>", $"<ph id='e{id}' canReorder='no'/>", $"<ec id='e{id}' isolated='yes'/>"),
            _ => $"<icon id='e{id}'/>",
        };

    /// <summary>The translation has the same choices, and sometimes one more plural form.</summary>
    private (string Source, string Target) Message(int depth)
    {
        (string source, string target) = Sentence();
        if (depth == 2 || (depth == 1 && _random.Next(3) > 0))
        {
            return (source, target);
        }

        string argument = $"n{++_lastId}";
        (string header, string[] selectors) = Any<(string, string[])>(
            ($"{{{argument}, plural, ", ["=0", "one", "other"]),
            ($"{{{argument},plural,offset:1 ", ["one", "other"]),
            ($"{{ {argument}, select, ", ["female", "other"])
        );
        (string Source, string Target)[] branches = Array.ConvertAll(selectors, _ => Message(depth + 1));
        string[] openings = [.. selectors.Select((selector, index) => Code($"{(index == 0 ? header : "")}{selector} {{"))];
        string Choice(IEnumerable<string> texts, string more) =>
            string.Join(' ', openings.Zip(texts, (opening, text) => $"{opening}{text}}}")) + more + "}";
        string sourceChoice = Choice(branches.Select(branch => branch.Source), more: "");
        string targetChoice = Choice(branches.Select(branch => branch.Target), Any("", $" few {{{branches[^1].Target}}}"));
        return ($"{source} {Any(sourceChoice, $"<b id='{argument}'>{sourceChoice}</b>")}", $"{targetChoice} {target}");
    }
}
