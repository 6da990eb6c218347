using System.Text;
using MtPrep.Core.Files;

namespace MtPrep.Corpora.Streams;

/// <summary>A stream whose first bytes can be examined before they are read, and whose failures name the file.</summary>
internal sealed class PeekableStream(Stream inner, string name, bool canPause) : ReadOnlyStream(inner)
{
    private const int HeadSize = 64 * 1024;
    private const int LongestSignature = 4;

    /// <summary>Enough to tell a table's delimiter.</summary>
    private const int HeadLineEnds = 10;

    private byte[]? _head;
    private int _headRead;

    public string Name => name;

    /// <summary>Whether the writer may stop to wait for our answer, as on a pipe.</summary>
    public bool CanPause => canPause;

    /// <summary>What was undone to get these bytes, such as tar, gzip and UTF-16, from the outside in.</summary>
    public IReadOnlyList<string> Layers { get; init; } = [];

    /// <summary>What a text was decoded from. A guess is made only when the first bytes beyond ASCII are read.</summary>
    public Func<Encoding> EncodingSoFar { get; init; } = () => Encoding.UTF8;

    /// <summary>The head of a text grows up to this size to hold whole lines. Half a line can look like any format.</summary>
    public int LongestHead { get; init; }

    /// <summary>What must last as long as the stream, and goes with it.</summary>
    public IDisposable? Origin { get; set; }

    /// <summary>How many have been taken from the stream under this one.</summary>
    public long BytesTaken { get; private set; }

    public ReadOnlySpan<byte> Head => _head ??= ReadHead();

    public override int Read(Span<byte> buffer)
    {
        ReadOnlySpan<byte> unread = Head[_headRead..];
        if (unread.IsEmpty)
        {
            return Head.IsEmpty ? 0 : ReadInner(buffer);
        }

        int count = Math.Min(unread.Length, buffer.Length);
        unread[..count].CopyTo(buffer);
        _headRead += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        base.Dispose(disposing);
        Origin?.Dispose();
    }

    private byte[] ReadHead()
    {
        byte[] head = new byte[HeadSize];
        int length = 0;
        int lineEnds = 0;
        bool LacksLines() => length < LongestHead && lineEnds < (canPause ? 1 : HeadLineEnds);
        while (length < HeadSize || LacksLines())
        {
            if (length == head.Length)
            {
                Array.Resize(ref head, 2 * length);
            }

            int count = ReadInner(head.AsSpan(length));
            if (count == 0)
            {
                break;
            }

            lineEnds += LacksLines() ? head.AsSpan(length, count).CountAny((byte)'\n', (byte)'\r') : 0;
            length += count;

            // A co-process sends one line and waits, so asking for more would never return.
            if (canPause && !LacksLines() && (length >= LongestSignature || head[length - 1] == '\n'))
            {
                break;
            }
        }

        return head[..length];
    }

    private int ReadInner(Span<byte> buffer)
    {
        while (true)
        {
            try
            {
                int count = Inner.Read(buffer);
                BytesTaken += count;
                return count;
            }
            catch (IOException error) when (error.HResult == Descriptor.WouldBlock)
            {
                // The parent process has set the pipe not to block.
                Thread.Sleep(1);
            }
            catch (IOException error)
            {
                throw new InputException($"{name}: cannot be read: {error.Message}", error);
            }
        }
    }
}
