using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;

namespace MtPrep.Documents.Files;

/// <summary>What a format is given to read.</summary>
/// <param name="Name">For messages.</param>
/// <param name="Bytes">The whole file.</param>
/// <param name="Monitor">Hears of anything that is left out or changed.</param>
internal sealed record DocumentFile(string Name, byte[] Bytes, IMonitor Monitor)
{
    /// <summary>The encoding that the user named.</summary>
    public string? Encoding { get; init; }

    /// <summary>A tag such as <c>pt-BR</c>. If the user gave one, a document that declares its language gets it.</summary>
    public string? TargetLanguage { get; init; }

    public static DocumentFile Read(string path, IMonitor monitor)
    {
        string name = InputFile.NameOf(path);
        using Stream stream = InputFile.OpenBytes(path);
        long length = stream.CanSeek ? stream.Length : 0;
        using var bytes = new MemoryStream(length <= DocumentLimits.MostFileBytes ? (int)length : 0);
        byte[] buffer = new byte[64 * 1024];
        while (length <= DocumentLimits.MostFileBytes && stream.Read(buffer) is > 0 and int count)
        {
            length = Math.Max(length, bytes.Length + count);
            bytes.Write(buffer, 0, length <= DocumentLimits.MostFileBytes ? count : 0);
        }

        return length <= DocumentLimits.MostFileBytes
            ? new DocumentFile(name, bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray(), monitor)
            : throw DocumentLimits.TooLarge(name, "the file", DocumentLimits.MostFileBytes);
    }
}
