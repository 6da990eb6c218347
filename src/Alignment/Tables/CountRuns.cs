namespace MtPrep.Alignment.Tables;

/// <summary>Takes a run of counts out of memory. No pair stands twice in one run. Calls come from any thread.</summary>
internal delegate void CountSink(int label, PairCount[] run);

/// <summary>Gives back, one at a time, the runs that the sinks of all shards took under a label.</summary>
internal delegate IEnumerable<PairCount[]> CountSource(int label);

/// <summary>Turns an array of counts into a run and back. In such a run, a source id is an index of the array.</summary>
internal static class CountRuns
{
    public static PairCount[] Sparse(long[] counts) =>
        [.. counts.Select((count, index) => new PairCount(index, Target: 0, count)).Where(entry => entry.Count != 0)];

    public static long[] Dense(IEnumerable<PairCount[]> runs, int length)
    {
        long[] counts = new long[length];
        foreach (PairCount[] run in runs)
        {
            foreach (PairCount entry in run)
            {
                counts[entry.Source] += entry.Count;
            }
        }

        return counts;
    }
}
