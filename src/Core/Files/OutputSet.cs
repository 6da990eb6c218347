using MtPrep.Core.Workers;

namespace MtPrep.Core.Files;

/// <summary>All the outputs of one job. Either every file takes its place, or none does.</summary>
internal sealed class OutputSet : IDisposable
{
    /// <summary>These names promise a compression that we do not write.</summary>
    private static readonly string[] OtherCompressions = [".xz", ".bz2", ".lzma", ".lz4", ".br", ".zip", ".7z", ".tgz"];

    private readonly OrderedDictionary<string, OutputFile> _files = [];
    private readonly Work _work;

    /// <summary>Opens them all, so that a bad path costs no work.</summary>
    public OutputSet(IEnumerable<string> paths, Work work)
    {
        _work = work;
        string[] distinct = [.. paths.Distinct()];
        try
        {
            Array.ForEach(distinct, path => Open(path, isAlone: distinct.Length == 1));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public OutputFile this[string path] => _files[path];

    /// <summary>For an output that the user may not have asked for.</summary>
    public OutputFile? IfNamed(string? path) => path is null ? null : _files[path];

    public void Commit()
    {
        // Whatever a full disk can fail comes before any file is replaced.
        foreach (OutputFile file in _files.Values)
        {
            file.Flush();
        }

        _work.Cancellation.ThrowIfCancellationRequested();
        List<OutputFile> placed = [];
        try
        {
            foreach (OutputFile file in _files.Values)
            {
                file.CommitUnflushed(canUndo: placed.Count < _files.Count - 1);
                placed.Add(file);
            }
        }
        catch (InputException)
        {
            placed.ForEach(file => file.Draft?.Undo());
            throw;
        }
    }

    public void Dispose()
    {
        foreach (OutputFile file in _files.Values)
        {
            file.Dispose();
        }
    }

    private void Open(string path, bool isAlone)
    {
        OutputFile file = _files[path] = OutputFile.Create(path);
        file.OutlivesItsReader = !isAlone;
        file.Draft?.DeleteAbandoned();
        if (OtherCompressions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
        {
            _work.Monitor.Warn($"{path}: is written uncompressed, despite its name. End the name in .gz or .zst to compress it.");
        }
    }
}
