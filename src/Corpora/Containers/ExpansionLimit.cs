namespace MtPrep.Corpora.Containers;

/// <summary>
/// Bounds what may come out of one file, through all its layers. Text shrinks to about a quarter, and XML to a twentieth.
/// </summary>
/// <param name="packedBytes">The file's size, or for a pipe what has come so far.</param>
internal sealed class ExpansionLimit(Func<long> packedBytes)
{
    private const int MostTimes = 200;
    private const long AlwaysAllowed = 64L << 20;

    public void Check(string name, long unpackedBytes)
    {
        if (unpackedBytes > AlwaysAllowed && unpackedBytes / MostTimes > packedBytes())
        {
            throw new InputException(
                $"{name}: unpacks to more than {MostTimes} times its size, which is past the limit. "
                    + "If it is a real corpus, unpack it first, or save it as text."
            );
        }
    }
}
