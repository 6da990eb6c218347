using System.Globalization;
using System.Text.RegularExpressions;
using MtPrep.Text.Tokens;

namespace MtPrep.Translation.Masking;

/// <summary>
/// The words that an engine gets in place of what is masked: X1X, X2X and so on. Engines take them for names and copy them, and
/// the last letter keeps a digit of the text from joining the number.
/// </summary>
internal static partial class StandIns
{
    /// <summary>An engine that loses or transliterates a name may still copy a number: X1X is then 73101.</summary>
    private const int FirstNumeral = 73_100;

    public static IEnumerable<Token> In(string text) =>
        Any().Matches(text).Select(match => new Token(match.Index, match.Index + match.Length));

    public static int[] NumbersIn(string text) => [.. Any().Matches(text).Select(NumberOf)];

    /// <summary>With a stand-in for each sign, numbered from 1, so that sentences which differ only there are one.</summary>
    public static string ForSigns(string text) =>
        string.Concat(text.Split(Masked.Sign).Select((words, number) => number == 0 ? words : Spell(number) + words));

    public static string ToSigns(string text) => Any().Replace(text, $"{Masked.Sign}");

    public static string ToNumerals(string text) => Any().Replace(text, match => $"{FirstNumeral + NumberOf(match)}");

    public static string FromNumerals(string reply, string asked)
    {
        HashSet<int> numbers = [.. NumbersIn(asked)];
        return Numeral().Replace(reply, match =>
            int.Parse(match.ValueSpan, CultureInfo.InvariantCulture) - FirstNumeral is var number && numbers.Contains(number)
                ? Spell(number)
                : match.Value);
    }

    /// <summary>Rule-based engines put a star before each word that they do not know, which a stand-in always is.</summary>
    public static string WithoutStars(string reply, string asked) =>
        asked.Contains("*X", StringComparison.Ordinal) ? reply : Starred().Replace(reply, "");

    private static string Spell(int number) => $"X{number}X";

    private static int NumberOf(Match match) => int.Parse(match.ValueSpan[1..^1], CultureInfo.InvariantCulture);

    [GeneratedRegex("[Xx][0-9]{1,7}[Xx]")]
    private static partial Regex Any();

    [GeneratedRegex("73[0-9]{3}")]
    private static partial Regex Numeral();

    [GeneratedRegex(@"\*(?=[Xx][0-9]{1,7}[Xx](?!\*))")]
    private static partial Regex Starred();
}
