using System.Globalization;
using MtPrep.Core.Options;

namespace MtPrep.Execution.Slurm;

/// <summary>
/// The job arrays of one task. Slurm limits the indices of an array and not just their number, so shard s is index s % limit of
/// an array whose offset is the multiple of the limit below s. A job's name is the run's, the task's, the offset and a
/// random word.
/// </summary>
/// <param name="client">The way to Slurm.</param>
/// <param name="runName">How the names of all the run's jobs start.</param>
/// <param name="taskName">How this task's go on.</param>
/// <param name="limit">The size of the largest array.</param>
/// <param name="request">The options for sbatch.</param>
/// <param name="script">The script and its arguments, for an offset.</param>
internal sealed class JobArrays(
    SlurmClient client,
    string runName,
    string taskName,
    int limit,
    string[] request,
    Func<int, string[]> script
)
{
    private readonly string _prefix = runName + taskName;

    /// <summary>Every task of the run that Slurm still knows, whatever it works on.</summary>
    public QueuedTask[] Queue(CancellationToken cancellation) => client.Queue(runName, cancellation);

    /// <summary>Null for a job of another task.</summary>
    public int? ShardOf(QueuedTask queued)
    {
        if (!queued.Name.StartsWith(_prefix, StringComparison.Ordinal))
        {
            return null;
        }

        string offsetText = queued.Name[_prefix.Length..].Split('.')[0];
        return int.TryParse(offsetText, CultureInfo.InvariantCulture, out int offset) ? offset + queued.Index : null;
    }

    /// <summary>Cancels the run's jobs that do another task, or this one with other settings.</summary>
    public void CancelOthers(CancellationToken cancellation) =>
        client.Cancel(Queue(cancellation).Where(queued => ShardOf(queued) is null), cancellation);

    /// <summary>Submits shards, which are in order, and returns the array task of each.</summary>
    public List<(int Shard, string JobId, int Index)> Submit(IEnumerable<int> shards, CancellationToken cancellation)
    {
        List<(int, string, int)> submitted = [];
        foreach (IGrouping<int, int> array in shards.GroupBy(shard => shard - (shard % limit), shard => shard % limit))
        {
            string name = $"{_prefix}{InvariantText.Of(array.Key)}.{Path.GetRandomFileName()[..8]}";
            string id = client.Submit(name, [.. request, $"--array={Ranges(array)}"], script(array.Key), cancellation);
            submitted.AddRange(array.Select(index => (array.Key + index, id, index)));
        }

        return submitted;
    }

    /// <summary>Rising numbers as in 0-3,7,9-10.</summary>
    private static string Ranges(IEnumerable<int> indices)
    {
        // Within a run of consecutive numbers, each is equally far from its place in the list.
        IEnumerable<IGrouping<int, int>> runs = indices.Index().GroupBy(entry => entry.Item - entry.Index, entry => entry.Item);
        return string.Join(',', runs.Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));
    }
}
