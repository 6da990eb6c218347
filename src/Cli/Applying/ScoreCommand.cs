using System.CommandLine;
using MtPrep.Alignment.Storage;
using MtPrep.Cli.Display;
using MtPrep.Cli.Parsing;
using MtPrep.Cli.Streaming;
using MtPrep.Core.Buffers;
using MtPrep.Core.Options;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;
using MtPrep.Models.WordSense;
using MtPrep.Pipeline.Applying;
using MtPrep.Pipeline.Reading;
using MtPrep.Text.Tokens;

namespace MtPrep.Cli.Applying;

internal sealed class ScoreCommand : JobCommand
{
    private const int FewLines = 300;

    private readonly Option<string> _model;
    private readonly Flags<CorpusOptions> _corpus;
    private readonly Flags<RerankingOptions> _reranking;
    private readonly Flags<FormatOptions> _format;
    private readonly Option<string> _output;

    public ScoreCommand()
        : base(
            "score",
            "Print ln p(source | target) with and without context, or rerank an n-best list with weights fitted to references.",
            "mtprep score --model model.mtprep --source dev.fr --nbest dev.nbest --references dev.en"
        )
    {
        _model = AddModel();
        _corpus = AddFlags<CorpusOptions>();
        _reranking = AddFlags<RerankingOptions>();
        _format = AddFlags<FormatOptions>();
        _output = AddOutput();
    }

    protected override void Run(ParseResult parsed, Work work)
    {
        RerankingOptions options = _reranking.Read(parsed);
        string[] given = [.. _reranking.Given(parsed)];
        OutputFormat format = _format.Read(parsed).Format;
        CorpusOptions input = _corpus.Read(parsed);
        ConfigurationException.ThrowIf(
            options.Nbest is null ? ScoringConflict(input, given) : RerankingConflict(input, options, format, given)
        );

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
            var tokens = TokenRules.For(model, input.Tokenized);
            var reranker = new Reranker(scorer, input, tokens, work) { WithoutContext = options.WithoutContext };
            Rerank(reranker, options, given, parsed.GetValue(_output), work.Monitor);
            return;
        }

        var streamer = new Streamer("scoring", parsed.GetValue(_output), work);
        streamer.RunOnPairs(input, model.Require(AlignerFormat.Part), (buffer, pair) =>
            Write(buffer, scorer.Score(pair.Source.Words, pair.Target.Words), pair, format)
        );
    }

    /// <summary>Release 0.1.0 accepted --weight without a list, so that stays no error.</summary>
    private static string? ScoringConflict(CorpusOptions input, string[] given) =>
        given.FirstOrDefault(flag => flag != "--weight") is { } flag
            ? $"{flag} is for reranking. Add --nbest LIST, or leave it out."
            : input.Conflict("--");

    private static string? RerankingConflict(CorpusOptions input, RerankingOptions options, OutputFormat format, string[] given)
    {
        bool hasSourceAlone = input is { Source.Count: > 0, Target.Count: 0, Input.Count: 0 };
        if (!hasSourceAlone || format != OutputFormat.Plain)
        {
            return "--nbest takes its sentences from --source alone, and keeps the Moses format.";
        }

        if (options.References is not null && given.FirstOrDefault(flag => flag is "--weight" or "--length-weight") is { } weight)
        {
            return $"--references fits {weight}. Give one or the other.";
        }

        string?[] paths = [.. input.Source, options.Nbest, options.References];
        return paths.Count(path => path == InputFile.StandardInput) > 1
            ? "only one of --source, --nbest and --references can be standard input. Put the others in files."
            : null;
    }

    private static void Rerank(Reranker reranker, RerankingOptions options, string[] given, string? output, IMonitor monitor)
    {
        if (options.References is not null)
        {
            Report(reranker.FitAndRerank(options.Nbest!, options.References, output), options, monitor);
            return;
        }

        if (!given.Contains("--weight"))
        {
            monitor.Warn("the default --weight may make translations worse. Fit it to your decoder with --references FILE.");
        }

        reranker.Rerank(options.Nbest!, new RerankingWeights(options.Weight, options.LengthWeight), output);
    }

    private static void Report(WeightFit fit, RerankingOptions options, IMonitor monitor)
    {
        if (fit.Lines < FewLines)
        {
            monitor.Warn($"weights fitted on so few lines ({fit.Lines}) may not suit others. Give {FewLines} or more.");
        }

        string flags = $"--weight {InvariantText.Of(fit.Weights.Score)} --length-weight {InvariantText.Of(fit.Weights.Length)}"
            + (options.WithoutContext ? " --without-context" : "");
        string bleu = FormattableString.Invariant($"{fit.BleuBefore:0.00} before, {fit.BleuAfter:0.00} after");

        // The flags are a result, so --quiet does not hide them.
        Terminal.WriteLine($"BLEU on the {fit.Lines} fitting lines: {bleu}; expect a smaller gain on others. Reuse: {flags}");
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
