using MtPrep.Cli.Streaming;
using MtPrep.Core.Workers;
using MtPrep.Models.WordSense;
using MtPrep.Pipeline.Corpus;
using MtPrep.Text.Input;
using MtPrep.Text.Records;
using MtPrep.Text.Tokens;

namespace MtPrep.Cli.Applying;

/// <summary>Adds our score to the hypotheses of an n-best list, and sorts each sentence's anew.</summary>
internal sealed class Reranker(TranslationScorer scorer, CorpusOptions input, Work work)
{
    private readonly string[] _sources = ReadSources(input, work.Monitor);

    public void Rerank(string nbestPath, double weight, string? outputPath)
    {
        using var lines = LineReader.Open(nbestPath, work.Monitor, input.Encoding);
        using var lists = new SequenceReader<List<Hypothesis>>(Hypothesis.ReadLists(lines, _sources.Length));
        new Filter("reranking", outputPath, work).Run(lists, (buffer, list) =>
        {
            string[] source = WordsOf(_sources[list[0].Sentence]);
            IEnumerable<Hypothesis> rescored = list.Select(hypothesis => Rescore(hypothesis, source, weight));
            foreach (Hypothesis hypothesis in rescored.OrderByDescending(hypothesis => hypothesis.Total))
            {
                buffer.Append(hypothesis.ToString()).EndLine();
            }
        });
    }

    private static string[] ReadSources(CorpusOptions input, IMonitor monitor)
    {
        using IRecordReader<TextLine> lines =
            new TextOptions { Input = input.Source, Encoding = input.Encoding }.OpenLines(monitor);
        return [.. lines.Records().Select(line => line.Text)];
    }

    private string[] WordsOf(string text) => Sentence.Parse(text, input.Tokenized).Words;

    private Hypothesis Rescore(Hypothesis hypothesis, string[] source, double weight)
    {
        TranslationScore score = scorer.Score(source, WordsOf(hypothesis.Text));
        string ours = FormattableString.Invariant(
            $"MtPrepContext0= {score.WithContext:0.0000} MtPrepPlain0= {score.Plain:0.0000}"
        );
        return hypothesis with
        {
            Features = $"{hypothesis.Features} {ours}".TrimStart(),
            Total = hypothesis.Total + (weight * score.WithContext),
        };
    }
}
