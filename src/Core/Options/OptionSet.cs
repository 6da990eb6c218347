namespace MtPrep.Core.Options;

/// <summary>An immutable record of settings. Each public property is one, and its attributes describe and check it.</summary>
internal abstract record OptionSet
{
    internal OptionSet Copy() => this with { };
}
