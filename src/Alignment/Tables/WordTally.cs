using System.Runtime.CompilerServices;

namespace MtPrep.Alignment.Tables;

/// <summary>
/// One thread's way into counts by word that all threads share. Common words appear early in a corpus and so have low ids; those
/// it counts apart. Threads seldom meet on the rest, and a copy of a large vocabulary for each would fill the memory.
/// </summary>
internal sealed class WordTally(long[] shared)
{
    private const int LocalWords = 1 << 16;

    private readonly long[] _local = FreshMemory.Zeroed<long>(Math.Min(shared.Length, LocalWords));

    /// <summary>The id after the last, which stands for any unknown word, is not counted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int word, long count)
    {
        if (word < _local.Length)
        {
            _local[word] += count;
        }
        else if (word < shared.Length)
        {
            Interlocked.Add(ref shared[word], count);
        }
    }

    /// <summary>Hands over what it counted apart. Call it once.</summary>
    public void Close()
    {
        for (int word = 0; word < _local.Length; word++)
        {
            Interlocked.Add(ref shared[word], _local[word]);
        }
    }
}
