using System.Globalization;
using System.Text.RegularExpressions;

namespace MtPrep.Corpora.Formats.Localization;

/// <summary>Evaluates the C expression in a catalogue's <c>Plural-Forms</c>, which gives the form for a number n.</summary>
internal sealed partial class PluralRule
{
    /// <summary>The longest real rule has about a hundred. This also bounds the recursion.</summary>
    private const int MostTokens = 500;

    /// <summary>From the loosest to the tightest.</summary>
    private static readonly string[][] Operators =
    [
        ["||"],
        ["&&"],
        ["==", "!="],
        ["<", ">", "<=", ">="],
        ["+", "-"],
        ["*", "/", "%"],
    ];

    private readonly Queue<string> _unread;
    private readonly ulong _n;

    private PluralRule(string expression, ulong n)
    {
        _unread = new(Token().Matches(expression).Select(match => match.Value));
        _n = n;
    }

    /// <exception cref="FormatException">The text is no such expression.</exception>
    public static ulong FormFor(ulong n, string expression)
    {
        var rule = new PluralRule(expression, n);
        ulong form = rule._unread.Count <= MostTokens ? rule.Conditional() : throw new FormatException();
        return rule._unread.Count == 0 ? form : throw new FormatException();
    }

    [GeneratedRegex(@"[0-9]+|[=!<>]=|&&|\|\||\S")]
    private static partial Regex Token();

    private static ulong Number(bool condition) => condition ? 1UL : 0;

    /// <summary>Both branches of a condition are evaluated, so a division by zero must be harmless.</summary>
    private static ulong Apply(string operation, ulong left, ulong right) =>
        operation switch
        {
            "||" => Number(left != 0 || right != 0),
            "&&" => Number(left != 0 && right != 0),
            "==" => Number(left == right),
            "!=" => Number(left != right),
            "<" => Number(left < right),
            ">" => Number(left > right),
            "<=" => Number(left <= right),
            ">=" => Number(left >= right),
            "+" => left + right,
            "-" => left - right,
            "*" => left * right,
            "/" => right == 0 ? 0 : left / right,
            _ => right == 0 ? 0 : left % right,
        };

    private ulong Conditional()
    {
        ulong condition = Binary(level: 0);
        if (Take("?") is null)
        {
            return condition;
        }

        ulong ifTrue = Before(":");
        ulong ifFalse = Conditional();
        return condition != 0 ? ifTrue : ifFalse;
    }

    private ulong Binary(int level)
    {
        ulong Operand() => level + 1 < Operators.Length ? Binary(level + 1) : Unary();

        ulong value = Operand();
        while (Take(Operators[level]) is { } operation)
        {
            value = Apply(operation, value, Operand());
        }

        return value;
    }

    private ulong Unary() =>
        (_unread.TryDequeue(out string? token) ? token : "") switch
        {
            "n" => _n,
            "!" => Number(Unary() == 0),
            "(" => Before(")"),
            _ => ulong.TryParse(token, CultureInfo.InvariantCulture, out ulong number) ? number : throw new FormatException(),
        };

    private ulong Before(string closing)
    {
        ulong value = Conditional();
        return Take(closing) is null ? throw new FormatException() : value;
    }

    private string? Take(params ReadOnlySpan<string> wanted) =>
        _unread.TryPeek(out string? token) && wanted.Contains(token) ? _unread.Dequeue() : null;
}
