namespace MtPrep.Core.Options;

/// <summary>Marks a list that needs at least one item.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NotEmptyAttribute : Attribute;
