namespace MtPrep.Execution.Slurm;

/// <summary>One task of a job array, as <c>squeue</c> shows it.</summary>
internal sealed record QueuedTask(string JobId, int Index, string State, string Name, string Reason)
{
    private static readonly string[] FinalStates =
        ["BOOT_FAIL", "CANCELLED", "COMPLETED", "DEADLINE", "FAILED", "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED", "TIMEOUT"];

    /// <summary>Null for the local one.</summary>
    public string? Cluster { get; init; }

    /// <summary>Any other state counts as under way, so that one from a newer Slurm never has a task run twice.</summary>
    public bool HasEnded => FinalStates.Contains(State);
}
