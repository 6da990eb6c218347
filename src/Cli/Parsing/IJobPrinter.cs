using MtPrep.Core.Workers;

namespace MtPrep.Cli.Parsing;

/// <summary>Runs a job, and prints its results in the format that its own settings choose.</summary>
internal interface IJobPrinter<in TJob>
{
    void Run(TJob job, Work work);
}
