using System.CommandLine;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Storage;
using MtPrep.Checks.Filtering;
using MtPrep.Cli.Aligning;
using MtPrep.Cli.Parsing;
using MtPrep.Cli.Streaming;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.MaxEnt.Model;
using MtPrep.Pipeline.Filtering;
using MtPrep.Pipeline.Reading;
using MtPrep.Text.Tokens;

namespace MtPrep.Cli.Filtering;

internal sealed class FilterCommand : JobCommand
{
    private readonly Flags<CorpusOptions> _corpus;
    private readonly Option<string> _model;
    private readonly Flags<FilterOptions> _options;
    private readonly Flags<AlignScaleOptions> _scale;
    private readonly Option<string> _output;

    public FilterCommand()
        : base(
            "filter",
            "Print the pairs that are worth training on, judged by the corpus itself or by a saved model.",
            "mtprep filter -i crawl.tsv --rejects dropped.tsv > kept.txt"
        )
    {
        _corpus = AddFlags<CorpusOptions>();
        _model = AddModel(required: false);
        _options = AddFlags<FilterOptions>();
        _scale = AddFlags<AlignScaleOptions>();
        _output = AddOutput();
    }

    protected override void Run(ParseResult parsed, Work work)
    {
        CorpusOptions input = _corpus.ReadChecked(parsed);
        FilterOptions options = _options.Read(parsed);
        AlignScaleOptions scale = _scale.Read(parsed);
        ConfigurationException.ThrowIf(options.Conflict(parsed.GetValue(_output)) ?? scale.Conflict);
        string? modelPath = parsed.GetValue(_model);
        AlignerJob.RefuseForTrained(modelPath is null ? [] : _scale.Given(parsed));

        // The files are opened first, so that a bad path costs no training.
        using var results = new FilterResults(options, parsed.GetValue(_output));
        if (modelPath is null)
        {
            var job = new AlignerJob(input, new AlignmentOptions(), scale) { KeepsText = true, LearnsFilter = true };
            job.Run(work, learned =>
            {
                CorpusText text = learned.Corpus.Value.Text;
                MaxEntModel classifier = learned.File.Find(FilterFormat.Part) ?? throw TooSmall(input);
                var filter = new PairFilter(learned.File.Require(AlignerFormat.Part).Model, classifier);
                using var pairs = new SequenceReader<NumberedText>(NumberedText.Of(text.Pairs()));
                results.Write(pairs, new PairJudge(filter, text.Tokens, options.Threshold), learned.Work);
            });
        }
        else
        {
            UseSaved(ModelBundle.Load(modelPath), input, options.Threshold, results, work);
        }
    }

    private static void UseSaved(ModelBundle model, CorpusOptions input, double threshold, FilterResults results, Work work)
    {
        SavedAligner aligner = model.Require(AlignerFormat.Part);
        var tokens = new TokenRules(input.Tokenized, aligner.Edition);
        using IRecordReader<NumberedText> reader = Streamer.OpenPairs(input, aligner, work.Monitor);
        NumberedText[] sample = [];
        if (model.Find(FilterFormat.Part) is not { } classifier)
        {
            work.Monitor.Note($"{model.Name} has no filter, so one is learned from the first {FilterTrainer.SamplePairs} pairs.");
            sample = [.. reader.Records().Take(FilterTrainer.SamplePairs)];
            IEnumerable<TextPair> texts = sample.Select(pair => pair.Text);
            classifier = FilterTrainer.Train(aligner.Model, texts, tokens, work) ?? throw TooSmall(input);
        }

        using var pairs = new SequenceReader<NumberedText>(sample.Concat(reader.Records()), reader);
        results.Write(pairs, new PairJudge(new PairFilter(aligner.Model, classifier), tokens, threshold), work);
    }

    private static InputException TooSmall(CorpusOptions input) =>
        new($"{input.Name}: {FilterTrainer.TooFewPairs} Add pairs, or name a --model that was trained on more.");
}
