using System.Text.RegularExpressions;
using MtPrep.Checks.Exact.Comparing;
using MtPrep.Checks.Findings;
using MtPrep.Text.Markup;
using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Exact.Numbers;

/// <summary>Finds a currency that has become another. One that a side lacks may be a word there.</summary>
internal static partial class CurrencyCheck
{
    private const string Codes = "USD|CAD|AUD|NZD|HKD|SGD|MXN|BRL|EUR|GBP|JPY|CNY|RMB|INR|KRW|RUB|CHF";

    public static IEnumerable<Finding> Of(string source, string target)
    {
        if (!Currency().IsMatch(source) || !Currency().IsMatch(target))
        {
            return [];
        }

        (Item, string)[] before = KeyedIn(source);
        (Item, string)[] after = KeyedIn(target);
        return LostCodes.Lacking(before, after, needsItsOwn: _ => true)
            .Zip(
                LostCodes.Lacking(after, before, needsItsOwn: _ => true),
                (lost, added) => Differences.Changed(FindingKind.Currency, lost, added)
            );
    }

    private static (Item, string)[] KeyedIn(string text) =>
    [
        .. from Match match in Currency().Matches(text)
           select (new Item(new Token(match.Index, match.Index + match.Length), match.Value), SignOf(match.Value)),
    ];

    private static string SignOf(string written) =>
        written switch
        {
            "USD" or "CAD" or "AUD" or "NZD" or "HKD" or "SGD" or "MXN" or "BRL" or "＄" or "﹩" or "¢" or "￠" => "$",
            "EUR" => "€",
            "GBP" or "￡" or "₤" => "£",
            "JPY" or "CNY" or "RMB" or "￥" => "¥",
            "INR" or "₨" => "₹",
            "KRW" or "￦" => "₩",
            "RUB" => "₽",
            _ => written,
        };

    [GeneratedRegex(@"[\p{Sc}-[¤]]|(?<![A-Za-z])(?:" + Codes + ")(?![A-Za-z])")]
    private static partial Regex Currency();
}
