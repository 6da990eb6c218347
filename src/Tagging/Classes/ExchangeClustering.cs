using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Numerics;

namespace MtPrep.Tagging.Classes;

/// <summary>
/// Raises the mutual information of neighbouring classes, Σ N(c,c′) ln N(c,c′) − 2 Σ N(c) ln N(c), by moving one word at a time
/// (Martin, Liermann and Ney 1998). The objective is Brown's; exchanging words is far cheaper than his merging of classes.
/// </summary>
internal sealed class ExchangeClustering
{
    /// <summary>A smaller gain is rounding error, and moves no word.</summary>
    private const double MinGain = 1e-9;

    private const int TableSize = 1 << 15;

    private static readonly double[] SmallNLogN = [.. Enumerable.Range(0, TableSize).Select(n => n == 0 ? 0 : n * Math.Log(n))];

    private readonly SparseRows _successors;
    private readonly SparseRows _predecessors;
    private readonly int _movable;
    private readonly int _classCount;
    private readonly int[][] _after; // [c][c′] = N(c,c′)
    private readonly int[][] _before; // [c][c′] = N(c′,c)
    private readonly int[] _size; // [c] = N(c)

    /// <summary>Words past the first <paramref name="movable"/> each keep a class of their own.</summary>
    public ExchangeClustering(SparseRows successors, int movable, int classCount)
    {
        int wordCount = successors.Count;
        _successors = successors;
        _predecessors = successors.Transpose(wordCount);
        _movable = movable;
        _classCount = classCount;

        int FirstClassOf(int word) => word < movable ? word % classCount : classCount + word - movable;
        ClassOf = [.. Enumerable.Range(0, wordCount).Select(FirstClassOf)];

        int allClasses = classCount + wordCount - movable;
        _size = new int[allClasses];
        _after = SquareOfZeros(allClasses);
        _before = SquareOfZeros(allClasses);
        for (int word = 0; word < wordCount; word++)
        {
            for (int entry = successors.Starts[word]; entry < successors.Starts[word + 1]; entry++)
            {
                AddBigrams(ClassOf[word], ClassOf[successors.Columns[entry]], (int)successors.ValueAt(entry));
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
            int repeats = CountByClass(_successors, word, around.Next);
            CountByClass(_predecessors, word, around.Previous);

            int current = ClassOf[word];
            AddWord(current, around, repeats, sign: -1);
            int best = BestClass(current, around, repeats, gains);
            AddWord(best, around, repeats, sign: 1);
            if (best != current)
            {
                ClassOf[word] = best;
                moved++;
            }
        }

        return moved;
    }

    private static int[][] SquareOfZeros(int size) => [.. Enumerable.Range(0, size).Select(_ => new int[size])];

    /// <summary>How much a term N ln N rises when its count does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Rise(int count, int added) => NLogN(count + added) - NLogN(count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double NLogN(int n) => n < SmallNLogN.Length ? SmallNLogN[n] : n * Math.Log(n);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddRises(int[] counts, int added, int skipped, double[] gains)
    {
        if (added <= 0)
        {
            return;
        }

        for (int c = 0; c < gains.Length; c++)
        {
            gains[c] += c == skipped ? 0 : Rise(counts[c], added);
        }
    }

    /// <summary>Sums a word's neighbours by class, and returns how often it stands beside itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CountByClass(SparseRows neighbours, int word, int[] byClass)
    {
        Array.Clear(byClass);
        int repeats = 0;
        for (int entry = neighbours.Starts[word]; entry < neighbours.Starts[word + 1]; entry++)
        {
            int neighbour = neighbours.Columns[entry];
            int count = (int)neighbours.ValueAt(entry);
            if (neighbour == word)
            {
                repeats += count;
            }
            else
            {
                byClass[ClassOf[neighbour]] += count;
            }
        }

        return repeats;
    }

    /// <summary>The class that raises the objective most, for a word that has been taken out of the counts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestClass(int current, Neighbours around, int repeats, double[] gains)
    {
        // First the terms N(c,c) and N(c), then N(c,c′) and N(c′,c) for every other class.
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
            if (gains[c] > gains[best] + MinGain)
            {
                best = c;
            }
        }

        return best;
    }

    /// <summary>Adds a word's bigrams to the counts of a class, or with a negative sign takes them out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddWord(int wordClass, Neighbours around, int repeats, int sign)
    {
        for (int other = 0; other < _size.Length; other++)
        {
            AddBigrams(wordClass, other, sign * around.Next[other]);
            AddBigrams(other, wordClass, sign * around.Previous[other]);

            // The other class keeps its size, whichever class follows it.
            _size[other] -= sign * around.Previous[other];
        }

        AddBigrams(wordClass, wordClass, sign * repeats);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddBigrams(int first, int second, int count)
    {
        _after[first][second] += count;
        _before[second][first] += count;
        _size[first] += count;
    }

    /// <summary>How often each class follows a word, and how often it precedes it.</summary>
    private readonly record struct Neighbours(int[] Next, int[] Previous);
}
