namespace MtPrep.Core.Options;

/// <summary>Marks a setting that a command takes by its position, with no flag.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class OperandAttribute : Attribute;
