using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;
using MtPrep.Execution.Stages;
using MtPrep.Models.WordSense;
using MtPrep.Models.WordSense.Reranking;
using MtPrep.Pipeline.Loading;
using MtPrep.Pipeline.Reading;
using MtPrep.Pipeline.Reranking;

namespace MtPrep.Pipeline.Jobs;

internal readonly record struct ScoredPair(NumberedPair Pair, TranslationScore Score);

/// <summary>Scores pairs with and without context, or reranks an n-best list by that score.</summary>
internal sealed partial record ScoreJob : ModelJob
{
    private const int FewLines = 300;

    public CorpusOptions Corpus { get; init; } = new();

    public RerankingOptions Reranking { get; init; } = new();

    protected override string? Conflict => Reranking.Nbest is null ? ScoringConflict : RerankingConflict;

    /// <summary>Release 0.1.0 accepted a weight without a list, so that stays no error.</summary>
    private string? ScoringConflict =>
        FirstGiven(KeysOf(Reranking).Except(["weight"])) is { } setting
            ? $"{setting} is for reranking. Add `nbest: LIST`, or leave it out."
            : Corpus.Conflict();

    private string? RerankingConflict =>
        this switch
        {
            { Corpus: not { Source.Count: > 0, Target.Count: 0, Input.Count: 0 } } =>
                "`nbest` takes its sentences from `source` alone.",
            { Reranking.References: not null } when FirstGiven("weight", "length_weight") is { } weight =>
                $"`references` fits {weight}. Give one or the other.",
            _ when Corpus.Source.Concat([Reranking.Nbest, Reranking.References]).Count(InputFile.StandardInput.Equals) > 1 =>
                "only one of `source`, `nbest` and `references` can be standard input. Put the others in files.",
            _ => null,
        };

    /// <summary>A list keeps its format, so only pairs go to <paramref name="print"/>. Returns any fitted weights.</summary>
    public WeightFit? Run(Printer<ScoredPair> print, Work work)
    {
        using OutputSet outputs = Begin(work);
        var model = LoadedModel.Load(Model, Corpus.Tokenized);
        TranslationScorer scorer = model.Scorer;
        if (model.File.Find(WordSenseFormat.Part) is null)
        {
            work.Monitor.Warn($"{Model}: has no word-sense models, so both scores are the plain one. 'mtprep run' grows them.");
        }

        WeightFit? fit = null;
        if (Reranking.Nbest is { } list)
        {
            var reranker = new Reranker(scorer, Corpus, model.Tokens, work) { WithoutContext = Reranking.WithoutContext };
            fit = Rerank(reranker, list, outputs[Output], work.Monitor);
        }
        else
        {
            new Streamer("scoring", outputs[Output], work).AnswerPairs(Corpus, model, (lines, pair) =>
                print(lines, new ScoredPair(pair, scorer.Score(pair.Source.Words, pair.Target.Words)))
            );
        }

        outputs.Commit();
        return fit;
    }

    private WeightFit? Rerank(Reranker reranker, string list, OutputFile output, IMonitor monitor)
    {
        if (Reranking.References is null)
        {
            if (!Given.Contains("weight"))
            {
                monitor.Warn("the default `weight` may make translations worse. Fit it to your decoder with `references: FILE`.");
            }

            reranker.Rerank(list, new RerankingWeights(Reranking.Weight, Reranking.LengthWeight), output);
            return null;
        }

        WeightFit fit = reranker.FitAndRerank(list, Reranking.References, output);
        if (fit.Lines < FewLines)
        {
            monitor.Warn($"weights fitted on so few lines ({fit.Lines}) may not suit others. Give {FewLines} or more.");
        }

        return fit;
    }
}
