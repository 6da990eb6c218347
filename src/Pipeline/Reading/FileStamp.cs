using MtPrep.Core.Files;
using MtPrep.Corpora.Containers;
using MtPrep.Corpora.Input;

namespace MtPrep.Pipeline.Reading;

/// <summary>A file as the driver saw it. A node reads only what it sees alike, and a restart reuses only that.</summary>
internal sealed record FileStamp(string Path, long Bytes, long Modified)
{
    internal bool StillHolds => Of(Path) == this;

    /// <summary>Null for a pipe, or a file that is missing or empty. A member of an archive has the archive's stamp.</summary>
    public static FileStamp? Of(string path)
    {
        string file = InnerPath.Of(path).File;
        if (file == InputFile.StandardInput || ReadableFile.MayBePipe(file))
        {
            return null;
        }

        var found = new FileInfo(ShellPath.Real(file));
        return new FileStamp(path, found.Length, found.LastWriteTimeUtc.Ticks);
    }
}
