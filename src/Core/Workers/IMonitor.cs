namespace MtPrep.Core.Workers;

/// <summary>Hears what a job has to say while it runs. Calls come from any thread.</summary>
internal interface IMonitor
{
    void Note(string message);

    void Warn(string message);

    void Progress(StepProgress progress);
}

/// <summary>How far one step has come. <paramref name="Total"/> is null while the input's size is unknown.</summary>
internal readonly record struct StepProgress(string Step, string Unit, long Done, long? Total, TimeSpan Elapsed, bool Finished);
