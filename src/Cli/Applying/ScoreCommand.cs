using System.CommandLine;
using System.ComponentModel;
using MtPrep.Alignment.Storage;
using MtPrep.Cli.Parsing;
using MtPrep.Cli.Streaming;
using MtPrep.Core.Buffers;
using MtPrep.Core.Options;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Models.WordSense;
using MtPrep.Pipeline.Applying;
using MtPrep.Pipeline.Corpus;

namespace MtPrep.Cli.Applying;

internal sealed record ScoreOptions : FormatOptions
{
    [Description("A Moses n-best list to rerank. Its source sentences come from --source.")]
    [FilePath]
    public string? Nbest { get; init; }

    [Description("The weight with which the context-aware score is added to each hypothesis's total.")]
    public double Weight { get; init; } = 0.2;
}

internal sealed class ScoreCommand : JobCommand
{
    private readonly Option<string> _model;
    private readonly Flags<CorpusOptions> _corpus;
    private readonly Flags<ScoreOptions> _options;
    private readonly Option<string> _output;

    public ScoreCommand()
        : base(
            "score",
            "Print ln p(source | target) with and without context, or rerank an n-best list.",
            "mtprep score --model model.mtprep --source test.fr --nbest test.nbest"
        )
    {
        _model = AddModel();
        _corpus = AddFlags<CorpusOptions>();
        _options = AddFlags<ScoreOptions>();
        _output = AddOutput();
    }

    protected override void Run(ParseResult parsed, Work work)
    {
        ScoreOptions options = _options.Read(parsed);
        CorpusOptions input = _corpus.Read(parsed);
        ConfigurationException.ThrowIf(options.Nbest is null ? input.Conflict("--") : RerankingConflict(input, options));

        var model = ModelBundle.Load(parsed.GetRequiredValue(_model));
        TranslationScorer scorer = PairScorers.Load(model);
        if (model.Find(WordSenseFormat.Part) is null)
        {
            work.Monitor.Warn(
                $"{model.Name}: has no word-sense models, so both scores are the plain one. 'mtprep run' grows them."
            );
        }

        if (options.Nbest is not null)
        {
            new Reranker(scorer, input, work).Rerank(options.Nbest, options.Weight, parsed.GetValue(_output));
            return;
        }

        var filter = new Filter("scoring", parsed.GetValue(_output), work);
        filter.RunOnPairs(input, model.Require(AlignerFormat.Part), (buffer, pair) =>
            Write(buffer, scorer.Score(pair.Source.Words, pair.Target.Words), pair, options.Format)
        );
    }

    private static string? RerankingConflict(CorpusOptions input, ScoreOptions options)
    {
        bool hasSourceAlone = input is { Source.Count: > 0, Target.Count: 0, Input.Count: 0 };
        return hasSourceAlone && options.Format == OutputFormat.Plain
            ? null
            : "--nbest takes its sentences from --source alone, and keeps the Moses format.";
    }

    private static void Write(LineBuffer buffer, TranslationScore score, NumberedPair pair, OutputFormat format)
    {
        if (format == OutputFormat.Plain)
        {
            buffer.Append(score.WithContext, "0.0000").Append('\t').Append(score.Plain, "0.0000").EndLine();
            return;
        }

        buffer.AppendJson(json =>
        {
            json.WriteRounded("with_context", score.WithContext);
            json.WriteRounded("without_context", score.Plain);
            json.WriteNumber("source_words", pair.Source.Length);
        });
    }
}
