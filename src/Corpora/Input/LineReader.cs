using System.Text;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Streams;

namespace MtPrep.Corpora.Input;

/// <summary>
/// Reads the lines of valid UTF-8. Only a line feed ends a line, so a stray control character cannot shift a parallel file; a
/// file with no line feed at all, as old Macs wrote them, has carriage returns instead.
/// </summary>
/// <param name="stream">The text.</param>
/// <param name="linesBefore">How many line feeds its file has before it.</param>
internal sealed class LineReader(PeekableStream stream, long linesBefore = 0) : IDisposable
{
    public const int MaxLineMebibytes = 4;
    public const int MaxLineBytes = MaxLineMebibytes * 1024 * 1024;

    private const byte LineFeed = (byte)'\n';
    private const byte CarriageReturn = (byte)'\r';
    private const byte DosEndOfFile = 0x1A;

    private readonly byte _ending = linesBefore > 0 ? LineFeed : LineEndingOf(stream.Head);
    private byte[] _buffer = new byte[64 * 1024];
    private int _start;
    private int _end;
    private bool _exhausted;

    /// <summary>The line read last.</summary>
    public Location Location { get; private set; } = new(stream.Name, linesBefore);

    public IReadOnlyList<string> Layers => stream.Layers;

    /// <summary>Whether the next line has yet to come, from a writer that may be waiting for an answer to the last.</summary>
    public bool IsPaused => stream.CanPause && !_exhausted && !Unread.Contains(_ending);

    private Location NextLocation => Location with { Line = Location.Line + 1 };

    private Span<byte> Unread => _buffer.AsSpan(_start.._end);

    public static LineReader Open(string path, IMonitor monitor, string? encoding = null) =>
        new(InputFile.OpenText(path, monitor, encoding));

    public static LineReader Over(Stream stream, string name) => new(new PeekableStream(stream, name, canPause: false));

    public static InputException TooLong(Location location, string what) =>
        location.Error($"{what} is longer than {MaxLineMebibytes} MiB. Put one sentence or paragraph in each.");

    public string? ReadLine()
    {
        int length = Unread.IndexOf(_ending);
        while (length < 0 && !_exhausted)
        {
            Fill();
            length = Unread.IndexOf(_ending);
        }

        if (Unread is [] or [DosEndOfFile])
        {
            return null;
        }

        ReadOnlySpan<byte> line = length < 0 ? Unread : Unread[..length];
        _start = Math.Min(_start + line.Length + 1, _end);
        Location = NextLocation;
        if (line.StartsWith(Encoding.UTF8.Preamble))
        {
            line = line[Encoding.UTF8.Preamble.Length..];
        }

        return Encoding.UTF8.GetString(line.TrimEnd(CarriageReturn));
    }

    public IEnumerable<string> ReadLines()
    {
        while (ReadLine() is { } line)
        {
            yield return line;
        }
    }

    public void Dispose() => stream.Dispose();

    private static byte LineEndingOf(ReadOnlySpan<byte> head)
    {
        bool isOldMac = !head.Contains(LineFeed) && head.TrimEnd(CarriageReturn).Contains(CarriageReturn);
        return isOldMac ? CarriageReturn : LineFeed;
    }

    /// <summary>Moves the unfinished line to the front of the buffer, and reads on behind it.</summary>
    private void Fill()
    {
        int kept = Unread.Length;
        if (kept >= MaxLineBytes)
        {
            throw TooLong(NextLocation, "the line");
        }

        byte[] buffer = kept == _buffer.Length ? new byte[2 * kept] : _buffer;
        Unread.CopyTo(buffer);
        int count = stream.Read(buffer.AsSpan(kept));
        _buffer = buffer;
        _start = 0;
        _end = kept + count;
        _exhausted = count == 0;
    }
}
