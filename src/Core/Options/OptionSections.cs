namespace MtPrep.Core.Options;

/// <summary>A named group of settings.</summary>
internal sealed record OptionSection(string Key, string Description, OptionSet Value);

/// <summary>Sections that are known only at run time. A property of this type stands for all of them, in its place.</summary>
internal sealed class OptionSections(IReadOnlyList<OptionSection> sections)
{
    public IReadOnlyList<OptionSection> All => sections;

    public OptionSet this[string key] => sections.Single(section => section.Key == key).Value;

    public OptionSections With(string key, OptionSet value) =>
        new([.. sections.Select(section => section.Key == key ? section with { Value = value } : section)]);
}
