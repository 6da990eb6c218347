namespace MtPrep.Core.Options;

/// <summary>Marks a setting that names input files. In a configuration, it is relative to the configuration's folder.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class FilePathAttribute : Attribute;
