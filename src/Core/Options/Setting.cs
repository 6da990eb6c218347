using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using MtPrep.Core.Errors;

namespace MtPrep.Core.Options;

/// <summary>One setting of an <see cref="OptionSet"/>. YAML keys, flags, help and the reference page come from here.</summary>
internal sealed class Setting
{
    /// <summary>A maximum this large only keeps a value in its type, and is not worth a mention.</summary>
    private const double PracticallyUnbounded = 1e9;

    private readonly OptionProperty _property;

    /// <summary>Which one, if the property holds <see cref="OptionSections"/>.</summary>
    private readonly OptionSection? _section;

    private Setting(OptionProperty property, OptionSection? section = null)
    {
        _property = property;
        _section = section;
        Key = section?.Key ?? InvariantText.SnakeCase(property.Name);
    }

    public string Key { get; }

    public string Flag => "--" + Key.Replace('_', '-');

    public string Description => _section?.Description ?? _property.Find<DescriptionAttribute>()!.Description;

    /// <summary>The type of the value, or of each item of a list.</summary>
    public Type Type => _section?.Value.GetType() ?? (IsList ? typeof(string) : _property.Type);

    public bool IsList => _property.Type == typeof(IReadOnlyList<string>);

    public bool IsSection => Type.IsAssignableTo(typeof(OptionSet));

    /// <summary>Null unless it names files.</summary>
    public PathRole? PathRole => _property.Find<FilePathAttribute>()?.Role;

    public bool IsPath => _property.Has<FilePathAttribute>();

    public bool IsRequired => _property.Has<RequiredAttribute>();

    public bool IsOperand => _property.Has<OperandAttribute>();

    /// <summary>What help calls its value, if the type does not say enough.</summary>
    public string? ValueName => _property.Find<DisplayNameAttribute>()?.DisplayName;

    public bool NoEffectOnResults => _property.Has<NoEffectOnResultsAttribute>();

    public bool IsOptional => _property.IsOptional;

    public RangeAttribute? Range => _property.Find<RangeAttribute>();

    public string[] Choices => Type.IsEnum ? Array.ConvertAll(Enum.GetNames(Type), InvariantText.KebabCase) : [];

    /// <summary>What a value must be, in words.</summary>
    public string Expected =>
        Type switch
        {
            { IsEnum: true } => $"one of {string.Join(", ", Choices)}",
            _ when Type == typeof(bool) => "true or false",
            _ when Type == typeof(int) => "a whole number" + RangeInWords(),
            _ when Type == typeof(double) => "a number" + RangeInWords(),
            _ when IsList => "a list",
            _ when IsPath => "a path",
            _ => "text",
        };

    /// <summary>The settings of a record: its own, then those that it inherits.</summary>
    public static IEnumerable<Setting> Of(OptionSet options) =>
        options.Properties.SelectMany(property =>
            property.Type == typeof(OptionSections)
                ? SectionsIn(options, property).All.Select(section => new Setting(property, section))
                : [new Setting(property)]
        );

    /// <summary>The settings of a record and of its sections, each with its value.</summary>
    public static IEnumerable<(Setting Setting, object? Value)> Leaves(OptionSet options) =>
        Of(options).SelectMany(setting =>
            setting.IsSection ? Leaves(setting.SectionIn(options)) : [(setting, setting.ValueIn(options))]
        );

    public object? ValueIn(OptionSet options) =>
        _section is null ? _property.Get(options) : SectionsIn(options, _property)[Key];

    public OptionSet SectionIn(OptionSet options) => (OptionSet)ValueIn(options)!;

    /// <summary>A copy of the record with this setting changed.</summary>
    /// <exception cref="FormatException">The value is not allowed.</exception>
    public T With<T>(T options, object? value)
        where T : OptionSet
    {
        Validate(value);
        return (T)_property.With(options, _section is null ? value : SectionsIn(options, _property).With(Key, (OptionSet)value!));
    }

    /// <exception cref="FormatException">The text is no value of this type.</exception>
    public object Parse(string text)
    {
        object? value = Type switch
        {
            { IsEnum: true } => ParseChoice(text),
            _ when Type == typeof(bool) => ParseBoolean(text),
            _ when Type == typeof(int) => ParseWholeNumber(text),
            _ when Type == typeof(double) => ParseNumber(text),
            _ => text,
        };
        return value ?? throw new FormatException($"'{Excerpt.Of(text)}' is not allowed. Give {Expected}.");
    }

    private static OptionSections SectionsIn(OptionSet options, OptionProperty property) =>
        (OptionSections)property.Get(options)!;

    private static bool? ParseBoolean(string text) =>
        text.ToLowerInvariant() switch
        {
            "true" or "yes" => true,
            "false" or "no" => false,
            _ => null,
        };

    private static int? ParseWholeNumber(string text) =>
        int.TryParse(text.Replace("_", ""), CultureInfo.InvariantCulture, out int number) ? number : null;

    private static double? ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
            : null;

    private object? ParseChoice(string text)
    {
        int index = Array.IndexOf(Choices, text);
        return index < 0 ? null : Enum.Parse(Type, Enum.GetNames(Type)[index]);
    }

    private void Validate(object? value)
    {
        if (_property.Attributes.Select(rule => Objection(rule, value)).FirstOrDefault(text => text is not null) is { } objection)
        {
            throw new FormatException(objection);
        }

        foreach (string text in value is string only ? [only] : value as IEnumerable<string> ?? [])
        {
            _property.Parse?.Invoke(text);
        }
    }

    private string? Objection(Attribute rule, object? value) =>
        rule switch
        {
            RangeAttribute range when !range.IsValid(value) => $"{InvariantText.Of(value!)} is out of range. Give {Expected}.",
            RequiredAttribute required when !required.IsValid(value) => $"it is empty. Give {Expected}.",
            NotEmptyAttribute when value is IReadOnlyList<string> and [] => "the list is empty. Give at least one item.",
            _ => null,
        };

    private string RangeInWords()
    {
        if (Range is not { } range)
        {
            return "";
        }

        return Convert.ToDouble(range.Maximum, CultureInfo.InvariantCulture) >= PracticallyUnbounded
            ? $" of at least {InvariantText.Of(range.Minimum)}"
            : $" from {InvariantText.Of(range.Minimum)} to {InvariantText.Of(range.Maximum)}";
    }
}
