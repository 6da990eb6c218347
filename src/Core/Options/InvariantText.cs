using System.Globalization;
using System.Text.Json;

namespace MtPrep.Core.Options;

/// <summary>Spells names and values as configurations, flags and outputs have them, in any locale.</summary>
internal static class InvariantText
{
    public static string Of(object value) =>
        value switch
        {
            bool flag => flag ? "true" : "false",
            Enum choice => KebabCase(choice.ToString()),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    public static string SnakeCase(string name) => JsonNamingPolicy.SnakeCaseLower.ConvertName(name);

    public static string KebabCase(string name) => JsonNamingPolicy.KebabCaseLower.ConvertName(name);
}
