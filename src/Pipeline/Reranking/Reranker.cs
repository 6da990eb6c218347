using MtPrep.Core.Buffers;
using MtPrep.Core.Errors;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Stages;
using MtPrep.Models.WordSense;
using MtPrep.Models.WordSense.Reranking;
using MtPrep.Pipeline.Reading;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Reranking;

/// <summary>Adds our score to the hypotheses of an n-best list, and sorts each sentence's anew.</summary>
internal sealed class Reranker(TranslationScorer scorer, CorpusOptions input, TokenRules tokens, Work work)
{
    private readonly string[] _sources =
        [.. CorpusReaders.Lines(input.Source, input.Encoding, work.Monitor).Select(line => line.Text)];

    /// <summary>Whether the plain score is weighted in place of the context-aware one.</summary>
    public bool WithoutContext { get; init; }

    public void Rerank(string nbestPath, RerankingWeights weights, OutputFile output)
    {
        using var lines = LineReader.Open(nbestPath, work.Monitor, input.Encoding);
        Write(Hypothesis.ReadLists(lines, _sources.Length).Select(ScoreLater), weights, output);
    }

    /// <summary>Reads the list once, so that it may be a pipe, and holds only the lines that the references reach.</summary>
    public WeightFit FitAndRerank(string nbestPath, string referencesPath, OutputFile output)
    {
        var references = References.Read(referencesPath, _sources.Length, input.Encoding, work.Monitor);
        using var lines = LineReader.Open(nbestPath, work.Monitor, input.Encoding);
        using IEnumerator<List<Hypothesis>> lists = Hypothesis.ReadLists(lines, _sources.Length, inOrder: true).GetEnumerator();

        List<ScoredList> opening = [];
        foreach (List<Hypothesis> list in lists.Remaining())
        {
            opening.Add(ScoreLater(list));
            if (list[0].Sentence >= references.Lines.Length - 1)
            {
                break;
            }
        }

        ScoredList[] fitting = [.. opening.Where(list => references.Has(list.Sentence))];
        if (fitting.Length == 0)
        {
            throw new Location(lines.Location.File, Line: 1).Error(
                $"no hypothesis is for a sentence that {references.Name} translates. Its first line is for sentence 0."
            );
        }

        WeightFit fit = Fit(fitting, references);
        Write(opening.Concat(lists.Remaining().Select(ScoreLater)), fit.Weights, output);
        return fit;
    }

    private WeightFit Fit(ScoredList[] lists, References references)
    {
        ProgressCounter progress = work.Begin("scoring for the fit", "lines", lists.Length);
        JudgedHypothesis[][] judged = work.Map(lists, list =>
        {
            string[] reference = WordsOf(references.Lines[list.Sentence]);
            JudgedHypothesis[] compared = Array.ConvertAll(list.Hypotheses.Value, scored => Compare(scored, reference));
            progress.Advance(1);
            return compared;
        });
        progress.Finish();
        return WeightFitter.Fit(judged, work);
    }

    private void Write(IEnumerable<ScoredList> lists, RerankingWeights weights, OutputFile output)
    {
        void Print(LineBuffer buffer, ScoredList list)
        {
            IEnumerable<Hypothesis> rescored = list.Hypotheses.Value.Select(scored => Rescore(scored, weights));
            foreach (Hypothesis hypothesis in rescored.OrderByDescending(hypothesis => hypothesis.Total))
            {
                buffer.Append(hypothesis.ToString()).EndLine();
            }
        }

        new BatchLoop<ScoredList>("reranking", "lines", work).Printing(output, Print).Run(lists);
    }

    private ScoredList ScoreLater(List<Hypothesis> list) => new(list[0].Sentence, new(() => Score(list)));

    private ScoredHypothesis[] Score(List<Hypothesis> list)
    {
        string[] source = WordsOf(_sources[list[0].Sentence]);
        ScoredHypothesis ScoreOne(Hypothesis hypothesis)
        {
            string[] words = WordsOf(hypothesis.Translation);
            return new ScoredHypothesis(hypothesis, words, scorer.Score(source, words));
        }

        return [.. list.Select(ScoreOne)];
    }

    private JudgedHypothesis Compare(ScoredHypothesis scored, string[] reference) =>
        new(scored.Hypothesis.Total, Chosen(scored.Score), scored.Words.Length, BleuCounts.Of(scored.Words, reference));

    private Hypothesis Rescore(ScoredHypothesis scored, RerankingWeights weights)
    {
        (Hypothesis hypothesis, string[] words, TranslationScore score) = scored;
        string ours = FormattableString.Invariant(
            $"MtPrepContext0= {score.WithContext:0.0000} MtPrepPlain0= {score.Plain:0.0000}"
        );
        return hypothesis with
        {
            Features = $"{hypothesis.Features} {ours}".TrimStart(),
            Total = weights.NewTotal(hypothesis.Total, Chosen(score), words.Length),
        };
    }

    private double Chosen(TranslationScore score) => WithoutContext ? score.Plain : score.WithContext;

    private string[] WordsOf(string text) => Sentence.Parse(text, tokens).Words;

    private sealed record ScoredHypothesis(Hypothesis Hypothesis, string[] Words, TranslationScore Score);

    /// <summary>Lazy, so that a list is scored on a worker's thread, and once for both the fit and the output.</summary>
    private sealed record ScoredList(int Sentence, Lazy<ScoredHypothesis[]> Hypotheses);
}
