using MtPrep.Corpora.Streams;

namespace MtPrep.Corpora.Containers;

/// <summary>
/// Libraries answer bad data with exceptions of every kind. This makes them one of two messages: the file is damaged, or it uses
/// a part of its format that the library lacks.
/// </summary>
/// <param name="what">The kind of file.</param>
/// <param name="wayRound">What to do with one that is not supported.</param>
/// <param name="words">How its library says "not supported" where the exception's type does not.</param>
internal sealed class Damage(string what, string wayRound, string words = "not supported")
{
    /// <summary>How far to look for a checksum: about a second's work. A block of bzip2 is smaller than either.</summary>
    private const int FastLookAhead = 256 << 20;
    private const int SlowLookAhead = 8 << 20;

    public static Damage InArchive { get; } = new("archive", "Unpack it with another program", words: "supported");

    public static Damage InCompression { get; } =
        new("compressed data", "Unpack it with another program", words: "Dictionary mismatch");

    /// <summary>
    /// Call it before blaming the text of a file. A decoder hands out wrong bytes before it reaches their checksum, so this reads
    /// on, and throws if they were damaged.
    /// </summary>
    public static void RuleOut(PeekableStream bytes)
    {
        int left = bytes.Layers is [] ? 0 : bytes.Layers.Any(layer => layer is "bzip2" or "xz") ? SlowLookAhead : FastLookAhead;
        byte[] buffer = new byte[64 * 1024];
        while (left > 0 && bytes.Read(buffer) is > 0 and int count)
        {
            left -= count;
        }
    }

    public InputException Error(string name, Exception cause) =>
        cause is NotSupportedException or NotImplementedException || cause.Message.Contains(words, StringComparison.Ordinal)
            ? new($"{name}: this kind of {what} is not supported ({cause.Message.TrimEnd('.')}). {wayRound}.", cause)
            : new($"{name}: the {what} is damaged or cut short. Copy or make the file again.", cause);

    public T Guard<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or OperationCanceledException))
        {
            throw Error(name, error);
        }
    }
}
