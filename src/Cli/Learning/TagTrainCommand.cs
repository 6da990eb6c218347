using System.CommandLine;
using System.ComponentModel;
using MtPrep.Cli.Parsing;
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

namespace MtPrep.Cli.Learning;

internal sealed record TagTrainingOptions : TaggerOptions
{
    [Description("The CoNLL-U treebank; standard input by default.")]
    [FilePath]
    public string Input { get; init; } = InputFile.StandardInput;

    [Description("Untagged text in the same language, from which word classes are learned as further features.")]
    [FilePath]
    public string? Text { get; init; }
}

internal sealed class TagTrainCommand : JobCommand
{
    private readonly Flags<TagTrainingOptions> _options;
    private readonly Option<string> _save;

    public TagTrainCommand()
        : base("train", "Train a tagger on a CoNLL-U treebank.", "mtprep tag train -i train.conllu --save tagger.mtprep")
    {
        _options = AddFlags<TagTrainingOptions>();
        _save = AddFile("--save", "Save the tagger here.", required: true);
    }

    protected override void Run(ParseResult parsed, Work work)
    {
        TagTrainingOptions options = _options.Read(parsed);
        using var saved = OutputFile.Create(parsed.GetRequiredValue(_save));
        WordLabels? classes = options.Text is null ? null : LearnClasses(options.Text, options.Encoding, work);
        Tagger tagger = Treebank.TrainTagger(options.Input, options, work, classes);
        string settings = OptionYaml.Format(options, portable: true);
        ModelBundle.Create("tag train", "a treebank", settings).With(TaggerFormat.Part, tagger).WriteTo(saved);
        saved.Commit();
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
