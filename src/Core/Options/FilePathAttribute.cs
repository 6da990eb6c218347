namespace MtPrep.Core.Options;

internal enum PathRole
{
    Input,
    Output,

    /// <summary>A folder in which a job keeps files of its own.</summary>
    Folder,
}

/// <summary>Marks a setting that names files. In a configuration, it is relative to the configuration's folder.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class FilePathAttribute(PathRole role = PathRole.Input) : Attribute
{
    public PathRole Role => role;
}
