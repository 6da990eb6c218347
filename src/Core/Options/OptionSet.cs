namespace MtPrep.Core.Options;

/// <summary>An immutable record of settings. Each public property is one, and its attributes describe and check it.</summary>
internal abstract record OptionSet
{
    /// <summary>
    /// Its own, then those that it inherits. <c>OptionSetGenerator</c> writes each override, so a derived record is partial.
    /// </summary>
    internal virtual IEnumerable<OptionProperty> Properties => [];
}
