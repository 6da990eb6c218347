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

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(5);

    /// <summary>Until a command says so, the process is some host's, and no collection is forced on it.</summary>
    private static bool s_ownsProcess;

    private static bool s_hasBudget;

    /// <summary>For the command only: the memory of a library's process is mostly its host's.</summary>
    public static void Start(MemoryBudget budget, IMonitor monitor)
    {
        s_ownsProcess = true;
        s_hasBudget = budget.Bytes is not null;
        if (budget.Bytes is long bytes)
        {
            new Thread(() => Watch(bytes, monitor)) { IsBackground = true }.Start();
        }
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

    /// <summary>For a step that works on millions of live objects. Null where a host or a budget decides when to collect.</summary>
    public static RareCollections? CollectRarely() => s_ownsProcess && !s_hasBudget ? new RareCollections() : null;

    private static void Watch(long budget, IMonitor monitor)
    {
        long alive = 0;
        bool warned = false;
        while (true)
        {
            Thread.Sleep(Interval);
            long resident = Environment.WorkingSet;
            alive = Math.Min(alive, resident);
            if (resident > Math.Max(FirstCollection * budget, alive + (LeastGrowth * budget)))
            {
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
            }
        }
    }
}
