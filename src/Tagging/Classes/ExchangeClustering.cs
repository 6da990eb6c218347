using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Events;

namespace MtPrep.Tagging.Classes;

/// <summary>
/// Raises the mutual information of neighbouring classes, Σ N(c,c′) ln N(c,c′) − 2 Σ N(c) ln N(c), by moving one word at a time
/// (Martin, Liermann and Ney 1998). The objective is Brown's; exchanging words is far cheaper than his merging of classes.
/// </summary>
internal sealed class ExchangeClustering
{
    private static readonly double[] SmallNLogN = [.. Enumerable.Range(0, 1 << 15).Select(n => n == 0 ? 0 : n * Math.Log(n))];

    private readonly SparseRows _successors;
    private readonly SparseRows _predecessors;
    private readonly int _movable;
    private readonly int _classCount;
    private readonly int[][] _after; // [c][c′] = N(c,c′)
    private readonly int[][] _before; // [c][c′] = N(c′,c)
    private readonly int[] _size;

    /// <summary>Words past the first <paramref name="movable"/> each keep a class of their own.</summary>
    public ExchangeClustering(SparseRows successors, int movable, int classCount)
    {
        (_successors, _predecessors, _movable, _classCount) = (
            successors,
            successors.Transpose(successors.Count),
            movable,
            classCount
        );
        ClassOf =
        [
            .. Enumerable
                .Range(0, successors.Count)
                .Select(word => word < movable ? word % classCount : classCount + word - movable),
        ];
        _size = new int[classCount + successors.Count - movable];
        _after = [.. _size.Select(_ => new int[_size.Length])];
        _before = [.. _size.Select(_ => new int[_size.Length])];
        for (int word = 0; word < successors.Count; word++)
        {
            for (int entry = successors.Starts[word]; entry < successors.Starts[word + 1]; entry++)
            {
                Count(ClassOf[word], ClassOf[successors.Columns[entry]], (int)successors.ValueAt(entry));
            }
        }
    }

    public int[] ClassOf { get; }

    /// <summary>Moves each word to its best class, and returns how many moved.</summary>
    public int Sweep()
    {
        int moved = 0;
        var around = new Neighbours(new int[_size.Length], new int[_size.Length]);
        double[] gains = new double[_classCount];
        for (int word = 0; word < _movable; word++)
        {
            int repeats = Gather(_successors, word, around.Next);
            Gather(_predecessors, word, around.Previous);
            Place(ClassOf[word], around, repeats, sign: -1);
            int best = BestClass(ClassOf[word], around, repeats, gains);
            Place(best, around, repeats, sign: 1);
            moved += best == ClassOf[word] ? 0 : 1;
            ClassOf[word] = best;
        }

        return moved;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Rise(int count, int added) => NLogN(count + added) - NLogN(count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double NLogN(int n) => n < SmallNLogN.Length ? SmallNLogN[n] : n * Math.Log(n);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddRises(int[] counts, int added, int skipped, double[] gains)
    {
        for (int c = 0; added > 0 && c < gains.Length; c++)
        {
            gains[c] += c == skipped ? 0 : Rise(counts[c], added);
        }
    }

    /// <summary>Sums a word's neighbours by class, and returns how often it stands beside itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Gather(SparseRows neighbours, int word, int[] byClass)
    {
        Array.Clear(byClass);
        int repeats = 0;
        for (int entry = neighbours.Starts[word]; entry < neighbours.Starts[word + 1]; entry++)
        {
            ref int count = ref neighbours.Columns[entry] == word ? ref repeats : ref byClass[ClassOf[neighbours.Columns[entry]]];
            count += (int)neighbours.ValueAt(entry);
        }

        return repeats;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestClass(int current, Neighbours around, int repeats, double[] gains)
    {
        int total = around.Next.Sum() + repeats;
        for (int c = 0; c < gains.Length; c++)
        {
            gains[c] = Rise(_after[c][c], around.Next[c] + around.Previous[c] + repeats) - (2 * Rise(_size[c], total));
        }

        for (int other = 0; other < _size.Length; other++)
        {
            AddRises(_before[other], around.Next[other], other, gains);
            AddRises(_after[other], around.Previous[other], other, gains);
        }

        int best = current;
        for (int c = 0; c < gains.Length; c++)
        {
            best = gains[c] > gains[best] + 1e-9 ? c : best;
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(int wordClass, Neighbours around, int repeats, int sign)
    {
        for (int other = 0; other < _size.Length; other++)
        {
            Count(wordClass, other, sign * around.Next[other]);
            Count(other, wordClass, sign * around.Previous[other]);
            _size[other] -= sign * around.Previous[other];
        }

        Count(wordClass, wordClass, sign * repeats);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Count(int first, int second, int count)
    {
        _after[first][second] += count;
        _before[second][first] += count;
        _size[first] += count;
    }

    private readonly record struct Neighbours(int[] Next, int[] Previous);
}
