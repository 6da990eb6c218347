using MtPrep.Core.Errors;
using MtPrep.Core.Files;

namespace MtPrep.Checks.Consistency;

/// <summary>Translations and where they were read, in a temporary file, so that memory need hold only their offsets.</summary>
internal sealed class TranslationLog : IDisposable
{
    private const int WriteBuffer = 1 << 16;
    private const int ReadBuffer = 512;

    private readonly TemporaryFolder _folder;
    private readonly FileStream _end;
    private readonly BinaryWriter _writer;
    private readonly BinaryReader _reader;
    private readonly List<string> _files = [];

    /// <param name="parent">The folder for it, or null for the system's temporary folder.</param>
    public TranslationLog(string? parent)
    {
        string folder = TemporaryFolder.NewPath(parent);
        string path = Path.Join(folder, "translations");
        _folder = new TemporaryFolder(folder);
        _end = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read | FileShare.Delete, WriteBuffer);
        _writer = new BinaryWriter(_end, System.Text.Encoding.Default);
        _reader = new(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Write | FileShare.Delete, ReadBuffer));
    }

    /// <summary>Returns the offset at which to read it again.</summary>
    public long Add(string text, Location location)
    {
        if (_files.LastOrDefault() != location.File)
        {
            _files.Add(location.File);
        }

        long offset = _end.Position;
        _writer.Write(text);
        _writer.Write7BitEncodedInt(_files.Count - 1);
        _writer.Write7BitEncodedInt64(location.Line);
        return offset;
    }

    public (string Text, Location Location) Read(long offset)
    {
        _writer.Flush();
        _reader.BaseStream.Position = offset;
        return (_reader.ReadString(), new Location(_files[_reader.Read7BitEncodedInt()], _reader.Read7BitEncodedInt64()));
    }

    public void Dispose()
    {
        using (_folder)
        {
            _reader.Dispose();
            _writer.Dispose();
            _end.Dispose();
        }
    }
}
