using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Pipeline.Files;

namespace MtPrep.Pipeline.Jobs;

/// <summary>
/// One thing that a user asks for. Its settings are its command's flags, and those that are paths declare its inputs and outputs.
/// It writes only to the files that <c>Begin</c> returns, and commits them together.
/// </summary>
internal abstract partial record Job : OptionSet
{
    /// <summary>The keys of the settings that the user gave, even with their default values.</summary>
    internal IReadOnlyList<string> Given { get; init; } = [];

    protected virtual JobFiles Files => JobFiles.Of(this);

    /// <summary>What is wrong with settings that are each valid.</summary>
    protected virtual string? Conflict => null;

    protected static IEnumerable<string> KeysOf(OptionSet section) => Setting.Leaves(section).Select(leaf => leaf.Setting.Key);

    /// <summary>The first of these settings that the user gave, as a message names it.</summary>
    protected string? FirstGiven(params IEnumerable<string> keys) =>
        Given.Intersect(keys).Select(key => $"`{key}`").FirstOrDefault();

    /// <summary>For a job that has a model, and so would ignore these settings.</summary>
    protected string? OnlyForTraining(IEnumerable<string> keys) =>
        FirstGiven(keys) is { } setting ? $"{setting} is for training, and `model` is already trained. Drop one of them." : null;

    /// <summary>Refuses what cannot work or would lose a file, and opens every output.</summary>
    protected OutputSet Begin(Work work) => Begin(Files, work);

    /// <summary>For a job whose settings name folders of files.</summary>
    protected OutputSet Begin(JobFiles files, Work work)
    {
        ConfigurationException.ThrowIf(Conflict);
        return files.Open(work);
    }
}

/// <summary>A job whose main result is text.</summary>
internal abstract partial record PrintingJob : Job
{
    [Description("Write here, not to standard output.")]
    [FilePath(PathRole.Output)]
    public string Output { get; init; } = OutputFile.Standard;
}

/// <summary>A job that applies a saved model.</summary>
internal abstract partial record ModelJob : PrintingJob
{
    [Description("The model file.")]
    [FilePath]
    [Required]
    public string Model { get; init; } = "";
}
