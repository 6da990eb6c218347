using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using MtPrep.Core.Files;
using MtPrep.Core.Hashing;

namespace MtPrep.Translation.Asking;

/// <summary>
/// An engine's good replies, in a folder. Each run appends to a file of its own, a JSON array of a text and its translation on
/// each line, so runs can share the folder, and one that is killed loses only a line.
/// </summary>
internal sealed class ReplyCache : IDisposable
{
    private readonly string _folder;
    private readonly string _prefix;
    private readonly Dictionary<string, string> _replies = [];
    private readonly Lock _gate = new();
    private FileStream? _file;

    public ReplyCache(string folder, string engine)
    {
        OutputFile.CreateFolder(folder);
        _folder = ShellPath.Of(folder);
        _prefix = ContentKey.Of(engine).Hex;
        IEnumerable<string> files = Directory.GetFiles(_folder, $"{_prefix}-*.jsonl").Order(StringComparer.Ordinal);
        foreach (string line in files.SelectMany(LinesOf))
        {
            Load(line);
        }
    }

    public string? Find(string text) => _replies.GetValueOrDefault(text);

    /// <summary>Safe to call from several threads.</summary>
    public void Add(string text, string translation)
    {
        byte[] line = Encoding.UTF8.GetBytes($"[\"{Escape(text)}\",\"{Escape(translation)}\"]\n");
        lock (_gate)
        {
            _file ??= new FileStream(NewPath(), FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            _file.Write(line);
        }
    }

    public void Dispose() => _file?.Dispose();

    private static JsonEncodedText Escape(string text) =>
        JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping);

    private static IEnumerable<string> LinesOf(string path)
    {
        using var reader = new StreamReader(ReadableFile.Open(path));
        while (reader.ReadLine() is { } line)
        {
            yield return line;
        }
    }

    private string NewPath() => Path.Join(_folder, $"{_prefix}-{Guid.CreateVersion7():N}.jsonl");

    private void Load(string line)
    {
        try
        {
            using var entry = JsonDocument.Parse(line);
            _replies[entry.RootElement[0].GetString() ?? ""] = entry.RootElement[1].GetString() ?? "";
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or IndexOutOfRangeException)
        {
            // Its text is sent again.
        }
    }
}
