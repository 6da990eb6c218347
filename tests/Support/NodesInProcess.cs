using MtPrep.Core.Workers;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Experiment;
using MtPrep.Pipeline.Growing;

namespace MtPrep.Tests;

/// <summary>Stands in for a cluster: each task goes through its file, and the shards run last first.</summary>
internal sealed class NodesInProcess : IExecutor
{
    public List<(string Task, int Shards)> Ran { get; } = [];

    /// <summary>Runs before each task, as time passes in a queue.</summary>
    public Action Meanwhile { get; init; } = () => { };

    public void Run(ShardTask task, ShardFiles results, IReadOnlyList<int> shards, ProgressCounter progress)
    {
        Ran.Add((task.Name, shards.Count));
        string path = Path.ChangeExtension(results.Paths[0], "task");
        TaskFormat format = Wiring.TaskFormatFor(ModelKinds.BuiltIn, Work.Silent);
        format.Write(path, task, results);
        Meanwhile();
        ShardTask received = format.Read(path).Task;
        foreach (int shard in shards.Reverse())
        {
            received.Run(shard, results.Paths[shard], progress, Work.Silent);
        }
    }
}
