using MtPrep.Core.Files;
using MtPrep.Pipeline.Applying;

namespace MtPrep.Pipeline.Experiment;

/// <summary>Writes a run's files. None takes its place until all are safely on the disk.</summary>
internal static class ResultFolder
{
    /// <summary>Other processes may write in the folder too, but the cache's lock keeps a second run out.</summary>
    private const string DraftOwner = "run";

    public static void Write(string folder, IEnumerable<ResultFiles> results, CancellationToken cancellation)
    {
        OutputFile.CreateFolder(folder);
        OutputFile.DeleteLeftovers(folder, DraftOwner);
        List<OutputFile> files = [];
        try
        {
            foreach (ResultFiles result in results)
            {
                foreach (string name in result.Names)
                {
                    files.Add(OutputFile.Create(Path.Combine(folder, name), DraftOwner));
                }

                result.Write([.. files[^result.Names.Length..]]);
            }

            files.ForEach(file => file.Flush());
            cancellation.ThrowIfCancellationRequested();
            files.ForEach(file => file.Commit());
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }
}
