using MtPrep.Core.Workers;

namespace MtPrep.Execution.Memory;

/// <summary>
/// Has the collector give memory back whenever this process nears its budget. The budget's shares bound what is alive, and this
/// bounds the garbage. A hard limit on the heap would not do: set after start-up, it fails allocations with half the heap free.
/// </summary>
internal static class MemoryGuard
{
    private const double FirstCollection = 0.75;

    /// <summary>The growth between collections when live memory is high, so that they cannot take all the time.</summary>
    private const double LeastGrowth = 0.06;

    private const long SmallHeap = 64 * ByteSize.Megabyte;
    private const long LargeHeap = 750 * ByteSize.Megabyte;
    private const long LargeProcess = 1000 * ByteSize.Megabyte;
    private const long LeastGarbage = 24 * ByteSize.Megabyte;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(5);

    /// <summary>Until a command says so, the process is some host's, and no collection is forced on it.</summary>
    private static bool s_ownsProcess;

    private static volatile bool s_collectsOften;

    /// <summary>For the command only: the memory of a library's process is mostly its host's.</summary>
    public static void OwnProcess() => s_ownsProcess = true;

    /// <summary>Guards until the result is disposed of. It does nothing in a host's process.</summary>
    /// <param name="budget">What the process should stay within.</param>
    /// <param name="monitor">Hears if it cannot.</param>
    /// <param name="collectsOften">
    /// Also collects whenever garbage would raise the peak by a tenth. Each pass of the aligner drops large tables, which would
    /// pile up.
    /// </param>
    public static IDisposable Start(MemoryBudget budget, IMonitor monitor, bool collectsOften = true)
    {
        s_collectsOften = collectsOften;
        Action? nearBudget = budget.Bytes is long bytes ? KeepingWithin(bytes, monitor) : null;
        return new Watch(Interval, nearBudget + CollectingOnGrowth());
    }

    /// <summary>From now on, collects only near the budget. With millions of events alive, each time takes a second.</summary>
    public static void CollectRarely() => s_collectsOften = false;

    /// <summary>
    /// Until the result is disposed of, trims whenever a large process has grown a little. It is for work with few objects and
    /// large tables that it soon drops, which the collector would let pile up to twice what is alive.
    /// </summary>
    public static IDisposable TrimWhenLarge()
    {
        CollectRarely();
        return new Watch(4 * Interval, TrimmingOnGrowth());
    }

    /// <summary>Frees what is dead, so that the next large arrays take its place.</summary>
    public static void Collect()
    {
        if (s_ownsProcess)
        {
            GC.Collect();
        }
    }

    /// <summary>Frees what is dead, and returns it to the system.</summary>
    public static void Trim()
    {
        if (s_ownsProcess)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    private static long HeapSize() => GC.GetTotalMemory(forceFullCollection: false);

    /// <summary>The young objects come first, since a full collection must visit every word of the vocabularies.</summary>
    private static Action CollectingOnGrowth()
    {
        long mostAlive = SmallHeap;
        return () =>
        {
            long garbage = Math.Max(mostAlive / 10, LeastGarbage);
            if (s_collectsOften && HeapSize() > mostAlive + garbage)
            {
                GC.Collect(generation: 1);
                if (HeapSize() > mostAlive + (garbage / 2))
                {
                    GC.Collect();
                    mostAlive = Math.Max(mostAlive, HeapSize());
                }
            }
        };
    }

    /// <summary>A plain collection comes first, since memory that was trimmed costs a page fault to use again.</summary>
    private static Action TrimmingOnGrowth()
    {
        long heapAlive = 0;
        long residentAlive = 0;
        return () =>
        {
            (long heap, long resident) = (HeapSize(), Environment.WorkingSet);
            (heapAlive, residentAlive) = (Math.Min(heapAlive, heap), Math.Min(residentAlive, resident));
            if (resident > Math.Max(LargeProcess, (1 + LeastGrowth) * residentAlive))
            {
                Trim();
                (heapAlive, residentAlive) = (HeapSize(), Environment.WorkingSet);
            }
            else if (heap > Math.Max(LargeHeap, heapAlive + (heapAlive / 3)))
            {
                GC.Collect();
                heapAlive = HeapSize();
            }
        };
    }

    private static Action KeepingWithin(long budget, IMonitor monitor)
    {
        long alive = 0;
        bool warned = false;
        return () =>
        {
            long resident = Environment.WorkingSet;
            alive = Math.Min(alive, resident);
            if (resident <= Math.Max(FirstCollection * budget, alive + (LeastGrowth * budget)))
            {
                return;
            }

            Trim();
            alive = Environment.WorkingSet;
            if (alive > budget && !warned)
            {
                monitor.Warn(
                    $"{new ByteSize(alive)} are in use, over the memory budget of {new ByteSize(budget)}. "
                        + "The work goes on; smaller shards or shorter lines need less."
                );
                warned = true;
            }
        };
    }

    /// <summary>Repeats a check on a thread of its own, until it is disposed of.</summary>
    private sealed class Watch : IDisposable
    {
        private volatile bool _isOver;

        public Watch(TimeSpan interval, Action check)
        {
            if (s_ownsProcess)
            {
                new Thread(() => Repeat(interval, check)) { IsBackground = true }.Start();
            }
        }

        public void Dispose() => _isOver = true;

        private void Repeat(TimeSpan interval, Action check)
        {
            while (!_isOver)
            {
                Thread.Sleep(interval);
                check();
            }
        }
    }
}
