namespace MtPrep.Core.Options;

/// <summary>
/// Marks a setting that says where or how the work is done. It changes no result, so a model does not record it.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NoEffectOnResultsAttribute : Attribute;
