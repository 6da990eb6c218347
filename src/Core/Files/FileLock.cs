namespace MtPrep.Core.Files;

/// <summary>The system drops a process's locks however it ends, so they tell what is in use from what was abandoned.</summary>
internal static class FileLock
{
    public static FileStream Take(string path, FileMode mode = FileMode.OpenOrCreate) =>
        new(path, mode, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);

    /// <summary>Whether the file exists, is ours to change, and is open in no MtPrep process.</summary>
    public static bool IsFree(string path)
    {
        try
        {
            Take(path, FileMode.Open).Dispose();
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
