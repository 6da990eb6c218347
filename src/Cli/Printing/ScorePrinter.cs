using MtPrep.Cli.Display;
using MtPrep.Cli.Parsing;
using MtPrep.Core.Buffers;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Models.WordSense.Reranking;
using MtPrep.Pipeline.Jobs;
using MtPrep.Pipeline.Printing;

namespace MtPrep.Cli.Printing;

internal sealed partial record ScorePrinter : FormatOptions, IJobPrinter<ScoreJob>
{
    public void Run(ScoreJob job, Work work)
    {
        if (job.Reranking.Nbest is not null && Format != OutputFormat.Plain)
        {
            throw new ConfigurationException("--nbest keeps the Moses format. Drop --format.");
        }

        if (job.Run(Format == OutputFormat.Jsonl ? WriteJson : WritePlain, work) is { } fit)
        {
            Report(fit, job.Reranking.WithoutContext);
        }
    }

    /// <summary>The flags are a result, so --quiet does not hide them.</summary>
    private static void Report(WeightFit fit, bool withoutContext)
    {
        string flags = $"--weight {InvariantText.Of(fit.Weights.Score)} --length-weight {InvariantText.Of(fit.Weights.Length)}"
            + (withoutContext ? " --without-context" : "");
        string bleu = FormattableString.Invariant($"{fit.BleuBefore:0.00} before, {fit.BleuAfter:0.00} after");
        Terminal.WriteLine($"BLEU on the {fit.Lines} fitting lines: {bleu}; expect a smaller gain on others. Reuse: {flags}");
    }

    private static void WritePlain(LineBuffer buffer, ScoredPair pair) =>
        buffer.Append(pair.Score.WithContext, "0.0000").Append('\t').Append(pair.Score.Plain, "0.0000").EndLine();

    private static void WriteJson(LineBuffer buffer, ScoredPair pair) =>
        buffer.AppendJson(json =>
        {
            json.WriteRounded("with_context", pair.Score.WithContext);
            json.WriteRounded("without_context", pair.Score.Plain);
            json.WriteNumber("source_words", pair.Pair.Source.Length);
            json.WriteOrigin(pair.Pair.Location);
        });
}
