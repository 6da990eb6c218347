using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Core.Buffers;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Core.Yaml;
using MtPrep.Corpora.Blocks;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Shards;
using MtPrep.Pipeline.Growing;
using MtPrep.Tagging.Classes;
using MtPrep.Tagging.Storage;
using MtPrep.Tagging.Taggers;
using MtPrep.Tagging.Treebanks;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Jobs;

internal sealed partial record TagTrainingOptions : TaggerOptions
{
    [Description("The CoNLL-U treebank; standard input by default.")]
    [FilePath]
    public string Input { get; init; } = InputFile.StandardInput;

    [Description("Untagged text in the same language, from which word classes are learned as further features.")]
    [FilePath]
    public string? Text { get; init; }
}

/// <summary>Trains a tagger on a treebank.</summary>
internal sealed partial record TagTrainJob : Job
{
    public TagTrainingOptions Options { get; init; } = new();

    [Description("Save the tagger here.")]
    [FilePath(PathRole.Output)]
    [Required]
    public string Save { get; init; } = "";

    public void Run(Work work)
    {
        using OutputSet outputs = Begin(work);
        WordLabels? classes = Options.Text is null ? null : LearnClasses(Options.Text, Options.Encoding, work);
        using var treebank = LineReader.Open(Options.Input, work.Monitor, Options.Encoding);
        Tagger tagger = Treebank.TrainTagger(treebank, Options, work, classes);
        string settings = OptionYaml.Format(Options, portable: true);
        ModelBundle.Create("tag train", "a treebank", settings).With(TaggerFormat.Part, tagger).WriteTo(outputs[Save]);
        outputs.Commit();
    }

    private static WordLabels LearnClasses(string path, string? encoding, Work work)
    {
        using var lines = LineReader.Open(path, work.Monitor, encoding);
        var words = new CorpusSide();
        var encoder = new BlockEncoder(TokenRules.Raw);
        IEnumerable<TextPair> sources = lines.ReadLines().Select(line => new TextPair(line, Target: "", Location: default));
        Rows<int>[] blocks = [.. sources.Chunk(Block.Size).Select(block => words.AddAndRenumber(encoder.Encode(block).Source))];
        return ClassLearner.Learn(words, every => blocks.EveryNth(every), new ClassOptions().Count, work.Cancellation);
    }
}
