using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Containers;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Streams;

namespace MtPrep.Pipeline.Reading;

/// <summary>Opens inputs any number of times. Standard input or a pipe is first copied to a temporary folder.</summary>
internal sealed class RereadableInputs(string? tempDir) : IDisposable
{
    private readonly string _folderPath = TemporaryFolder.NewPath(tempDir);
    private readonly Dictionary<string, string> _copies = [];
    private TemporaryFolder? _folder;

    public Stream OpenBytes(string file)
    {
        if (_copies.TryGetValue(file, out string? copy))
        {
            // After an interrupt a copy is deleted while it is open, which Windows allows only if that was agreed.
            return new FileStream(copy, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }

        Stream bytes = InputFile.OpenBytes(file);
        if (bytes.CanSeek && file != InputFile.StandardInput)
        {
            return bytes;
        }

        _copies[file] = Copy(new PeekableStream(bytes, InputFile.NameOf(file), canPause: false));
        return OpenBytes(file);
    }

    public PeekableStream OpenText(string path, IMonitor monitor, string? encoding)
    {
        (string file, string? member) = InnerPath.Of(path);
        return InputFile.TextIn(UnpackedFile.Open(OpenBytes(file), InputFile.NameOf(file), monitor), member, monitor, encoding);
    }

    /// <summary>For a look at its start. Null unless it is one text; whatever is wrong with it, its reader will say.</summary>
    public PeekableStream? TryOpenText(string path, string? encoding)
    {
        // A pipe that could not be copied cannot be tried again, so that failure is not caught.
        OpenBytes(InnerPath.Of(path).File).Dispose();
        PeekableStream? text = null;
        try
        {
            text = OpenText(path, Work.Silent.Monitor, encoding);
            _ = text.Head;
            return text;
        }
        catch (InputException)
        {
            text?.Dispose();
            return null;
        }
    }

    public void Dispose() => _folder?.Dispose();

    private string Copy(Stream pipe)
    {
        using (pipe)
        {
            _folder ??= new TemporaryFolder(_folderPath);
            string path = Path.Join(_folderPath, $"input-{_copies.Count}");
            using var copy = OutputFile.Create(path);
            copy.WriteFrom(pipe);
            copy.CommitUnflushed();
            return path;
        }
    }
}
