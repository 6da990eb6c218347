using System.ComponentModel;
using System.Globalization;
using MtPrep.Alignment.Links;
using MtPrep.Alignment.Storage;
using MtPrep.Core.Errors;
using MtPrep.Core.Options;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Models.WordSense;
using MtPrep.Text.Formats;
using MtPrep.Text.Input;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline;

internal sealed record ScoreOptions : ReportingOptions
{
    [Description("A Moses n-best list to rerank. Its source sentences come from --source.")]
    [FilePath]
    public string? Nbest { get; init; }

    [Description("The weight with which the context-aware score is added to each hypothesis's total.")]
    public double Weight { get; init; } = 0.2;
}

/// <summary><c>score</c>: ln p(source | target) with and without context, for pairs or for the hypotheses of an n-best list.</summary>
internal sealed class ScoreJob(ModelBundle model, Work work)
{
    private const string Digits = "0.0000";

    private readonly TranslationScorer _scorer = ScorerOf(model);

    public static TranslationScorer ScorerOf(ModelBundle model) =>
        model.Require(AlignerFormat.Part).Model is { Reverse: not null } aligner
            ? new TranslationScorer(aligner, model.Find(Parts.WordSense))
            : throw new InputException(
                $"{model.Name}: the aligner has only p(target | source). Train the reverse direction too."
            );

    public void Score(CorpusOptions input, ScoreOptions options, string? output)
    {
        WarnIfNoContext();
        PairFilter.Run(input, model.Require(AlignerFormat.Part), output, "scoring", work, (buffer, pair) =>
        {
            TranslationScore score = _scorer.Score(pair.Source.Words, pair.Target.Words);
            if (options.Format == OutputFormat.Plain)
            {
                buffer.Append(score.WithContext, Digits).Append('\t').Append(score.Plain, Digits).EndLine();
                return;
            }

            buffer.AppendJson(json =>
            {
                json.WriteRounded("with_context", score.WithContext);
                json.WriteRounded("without_context", score.Plain);
                json.WriteNumber("source_words", pair.Source.Length);
            });
        });
    }

    public void Rerank(CorpusOptions input, ScoreOptions options, string? output)
    {
        WarnIfNoContext();
        using IRecordReader<TextLine> sourceLines = new TextOptions { Input = input.Source, Encoding = input.Encoding }.Open(
            lines => new TextLineReader(lines),
            work.Monitor
        );
        string[] sources = [.. sourceLines.Records().Select(line => line.Text)];
        using var lines = LineReader.Open(options.Nbest!, work.Monitor, input.Encoding);
        using var lists = new SequenceReader<List<Hypothesis>>(
            Lists(
                lines
                    .ReadLines()
                    .Where(line => !string.IsNullOrWhiteSpace(line))
                    .Select(line => Hypothesis.Parse(line, lines.Location, sources.Length))
            )
        );
        Filter.Run(
            lists,
            output,
            (buffer, list) =>
            {
                string[] source = Sentence.Parse(sources[list[0].Sentence], input.Tokenized).Words;
                foreach (
                    Hypothesis hypothesis in list.Select(h =>
                            h.With(_scorer.Score(source, Sentence.Parse(h.Fields[1], input.Tokenized).Words), options.Weight)
                        )
                        .OrderByDescending(h => h.Total)
                )
                {
                    buffer.Append(string.Join(" ||| ", hypothesis.Fields)).EndLine();
                }
            },
            "reranking",
            work
        );
    }

    /// <summary>Runs of hypotheses for one sentence.</summary>
    private static IEnumerable<List<Hypothesis>> Lists(IEnumerable<Hypothesis> hypotheses)
    {
        List<Hypothesis> list = [];
        foreach (Hypothesis hypothesis in hypotheses)
        {
            if (list.Count > 0 && list[0].Sentence != hypothesis.Sentence)
            {
                yield return list;
                list = [];
            }

            list.Add(hypothesis);
        }

        if (list.Count > 0)
        {
            yield return list;
        }
    }

    private void WarnIfNoContext()
    {
        if (model.Find(Parts.WordSense) is null)
        {
            work.Monitor.Warn(
                $"{model.Name}: has no word-sense models, so both scores are the plain one. 'mtprep run' grows them."
            );
        }
    }

    /// <summary>A line <c>sentence ||| text ||| features ||| total</c>, perhaps with more fields, which are kept.</summary>
    private sealed record Hypothesis(int Sentence, string[] Fields, double Total)
    {
        public static Hypothesis Parse(string line, Location location, int sentences)
        {
            string[] fields = line.Split(TripleBarReader.Separator, StringSplitOptions.TrimEntries);
            if (
                fields.Length < 4
                || !LinkText.TryParsePosition(fields[0], out int sentence)
                || !double.TryParse(fields[3], NumberStyles.Float, CultureInfo.InvariantCulture, out double total)
                || !double.IsFinite(total)
            )
            {
                throw location.Error("expected 'number ||| hypothesis ||| features ||| total', as Moses writes it.");
            }

            return sentence < sentences
                ? new Hypothesis(sentence, fields, total)
                : throw location.Error($"sentence {sentence}, and the source has {sentences} lines. Sentences count from 0.");
        }

        public Hypothesis With(TranslationScore score, double weight)
        {
            double total = Total + (weight * score.WithContext);
            string features = FormattableString
                .Invariant($"{Fields[2]} MtPrepContext0= {score.WithContext:0.0000} MtPrepPlain0= {score.Plain:0.0000}")
                .TrimStart();
            return new Hypothesis(
                Sentence,
                [Fields[0], Fields[1], features, total.ToString(Digits, CultureInfo.InvariantCulture), .. Fields[4..]],
                total
            );
        }
    }
}
