using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Reflection;
using System.Text.Json;
using MtPrep.Core.Errors;

namespace MtPrep.Core.Options;

/// <summary>One property of an options record. YAML keys, flags, help and the reference page all come from here.</summary>
internal sealed class Setting(PropertyInfo property)
{
    public string Key { get; } = Spell(property.Name, '_');

    public string Flag => "--" + Spell(property.Name, '-');

    public string Description => property.GetCustomAttribute<DescriptionAttribute>()!.Description;

    /// <summary>The type of the value, or of each item of a list.</summary>
    public Type Type { get; } = property.PropertyType.GenericTypeArguments is [var inner] ? inner : property.PropertyType;

    public bool IsList => property.PropertyType == typeof(IReadOnlyList<string>);

    public bool IsSection => Type.IsClass && Type != typeof(string);

    public bool IsPath => property.IsDefined(typeof(FilePathAttribute));

    public bool NoEffectOnResults => property.IsDefined(typeof(NoEffectOnResultsAttribute));

    public bool IsOptional => new NullabilityInfoContext().Create(property).WriteState == NullabilityState.Nullable;

    public RangeAttribute? Range => property.GetCustomAttribute<RangeAttribute>();

    public string[] Choices => Type.IsEnum ? [.. Enum.GetNames(Type).Select(name => Spell(name, '-'))] : [];

    /// <summary>The settings of a record: its own, then those that it inherits.</summary>
    public static IEnumerable<Setting> Of(Type options) =>
        options.GetProperties(BindingFlags.Public | BindingFlags.Instance).Select(property => new Setting(property));

    public static string Format(object value) =>
        value switch
        {
            bool flag => flag ? "true" : "false",
            Enum choice => Spell(choice.ToString(), '-'),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    public object? ValueIn(object options) => property.GetValue(options);

    /// <summary>A copy of the record with this setting changed.</summary>
    /// <exception cref="FormatException">The value is not allowed.</exception>
    public object With(object options, object? value)
    {
        foreach (ValidationAttribute rule in property.GetCustomAttributes<ValidationAttribute>())
        {
            if (rule.GetValidationResult(value, new ValidationContext(options)) is { } failure)
            {
                throw new FormatException(
                    rule switch
                    {
                        RangeAttribute => $"{Format(value!)} is out of range. Give {Expected()}.",
                        MinLengthAttribute => "the list is empty. Give at least one item.",
                        _ => failure.ErrorMessage,
                    }
                );
            }
        }

        object copy = ((OptionSet)options).Copy();
        property.SetValue(copy, value);
        return copy;
    }

    /// <exception cref="FormatException">The text is no value of this type.</exception>
    public object Parse(string text)
    {
        object? value =
            Type.IsEnum ? (Array.IndexOf(Choices, text) is >= 0 and int index ? Enum.GetValues(Type).GetValue(index) : null)
            : Type == typeof(bool)
                ? text.ToLowerInvariant() switch
                {
                    "true" or "yes" => true,
                    "false" or "no" => false,
                    _ => null,
                }
            : Type == typeof(int)
                ? (int.TryParse(text.Replace("_", ""), CultureInfo.InvariantCulture, out int whole) ? whole : null)
            : Type == typeof(double)
                ? (
                    double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double real)
                    && double.IsFinite(real)
                        ? real
                        : null
                )
            : text;
        return value ?? throw new FormatException($"'{Excerpt.Of(text)}' is not allowed. Give {Expected()}.");
    }

    /// <summary>What a value must be, in words.</summary>
    public string Expected()
    {
        string range =
            Range is null ? ""
            : Convert.ToDouble(Range.Maximum, CultureInfo.InvariantCulture) >= 1e9 ? $" of at least {Format(Range.Minimum)}"
            : $" from {Format(Range.Minimum)} to {Format(Range.Maximum)}";
        return Type.IsEnum ? $"one of {string.Join(", ", Choices)}"
            : Type == typeof(bool) ? "true or false"
            : Type == typeof(int) ? "a whole number" + range
            : Type == typeof(double) ? "a number" + range
            : IsList ? "a list"
            : IsPath ? "a path"
            : "text";
    }

    private static string Spell(string name, char separator) =>
        JsonNamingPolicy.SnakeCaseLower.ConvertName(name).Replace('_', separator);
}
