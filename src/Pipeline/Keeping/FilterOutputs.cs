using MtPrep.Core.Buffers;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Stages;
using MtPrep.Pipeline.Corpus;

namespace MtPrep.Pipeline.Keeping;

/// <summary>All that <c>filter</c> writes.</summary>
/// <param name="Writer">Takes the pairs that are kept or held out.</param>
/// <param name="Report">A file with a line for every pair, and how that is printed.</param>
/// <param name="Rejects">A file with a line for every dropped pair.</param>
/// <param name="Style">That of the rejects.</param>
internal sealed record FilterOutputs(
    IPairWriter Writer, (OutputFile File, Printer<JudgedText> Print)? Report, OutputFile? Rejects, TsvStyle Style)
{
    public VerdictTally Tally { get; } = new();

    /// <summary>Judges the pairs on all threads, and writes them in order.</summary>
    public void Write<T>(IEnumerable<T> pairs, Func<T, TextPair> textOf, Func<T, JudgedText> judge, Work work)
    {
        Rejects?.Write(Style.Preamble);
        new BatchLoop<JudgedText[]>("filtering", Writer.KeepsUnitsWhole ? "units" : "pairs", work)
            .Printing(Report?.File, (lines, unit) => Array.ForEach(unit, pair => Report?.Print(lines, pair)))
            .Printing(Rejects, WriteRejects)
            .Tallying(Keep)
            .AfterEachBatch(Writer.Flush)
            .Run(
                Writer.KeepsUnitsWhole ? WholeUnits.Group(pairs, textOf) : pairs.Select(pair => new[] { pair }),
                unit => WholeUnits.Settle([.. unit.Select(judge)])
            );
        Writer.End();
    }

    private void WriteRejects(LineBuffer lines, JudgedText[] unit)
    {
        foreach (JudgedText pair in unit.Where(pair => pair.Verdict.IsDropped()))
        {
            lines.Append(Cleaning.RejectLine(pair.Text, pair.Verdict, Style)).EndLine();
        }
    }

    private void Keep(JudgedText[] unit)
    {
        foreach (JudgedText pair in unit)
        {
            Writer.Write(pair.Text, pair.Verdict);
            Tally.Add(pair);
        }
    }
}
