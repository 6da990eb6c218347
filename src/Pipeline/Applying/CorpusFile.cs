using MtPrep.Alignment.Links;
using MtPrep.Core.Buffers;
using MtPrep.Core.Options;
using MtPrep.Corpora.Records;
using MtPrep.Models.Context.Pairs;
using MtPrep.Models.Reordering;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Growing;

namespace MtPrep.Pipeline.Applying;

/// <summary>A file of a run's results that has a line for each pair, or for each pair that cleaning kept or dropped.</summary>
internal sealed record CorpusFile(string Name, Action<LineBuffer, PreparedPair> Write, string Preamble = "")
{
    private static readonly string[] SplitNames = [.. Enum.GetValues<DataSplit>().Select(split => InvariantText.Of(split))];

    private static readonly CorpusFile[] Usual =
    [
        new("links.txt", (lines, item) => lines.Append(item.Pair.Links).EndLine()),
        new("parts.txt", (lines, item) => lines.Append(NameOfSplit(item.Status)).EndLine()),
        new("prepared.txt", (lines, item) => lines.Append(item.Prepared.ToString()).EndLine()),
    ];

    private static readonly CorpusFile[] OfReordering =
    [
        new(
            "reordered.source.txt",
            (lines, item) => WriteTokens(lines, item.Order.Select(token => item.Pair.Source.Forms[token]))
        ),
        new("reordered.target.txt", (lines, item) => WriteTokens(lines, item.Pair.Target.Forms)),
        new("reordered.links.txt", (lines, item) => lines.Append(Reordered.Follow(item.Pair.Links, item.Order)).EndLine()),
    ];

    public static CorpusFile[] For(OutputOptions output, CleaningOptions cleaning) =>
    [
        .. Usual,
        .. output.ReorderedCorpus ? OfReordering : [],
        .. cleaning.IsOn ? OfCleaning(new TsvStyle(output.Spreadsheet)) : [],
        .. cleaning.HeldOutSets.SelectMany(set => SidesOf(set.Name, set.Verdict)),
    ];

    private static CorpusFile[] SidesOf(string name, CleaningVerdict verdict) =>
    [
        new($"{name}.source.txt", (lines, item) => WriteIf(item.Status.Verdict == verdict, lines, item.Pair.Text.Source)),
        new($"{name}.target.txt", (lines, item) => WriteIf(item.Status.Verdict == verdict, lines, item.Pair.Text.Target)),
    ];

    private static CorpusFile[] OfCleaning(TsvStyle style) =>
    [
        .. SidesOf("clean", CleaningVerdict.Kept),
        new("rejects.tsv", (lines, item) => WriteIfDropped(lines, item.Pair.Text, item.Status.Verdict, style), style.Preamble),
    ];

    private static string NameOfSplit(PairStatus status) => status.IsUsed ? SplitNames[(int)status.Assignment.Split] : "unused";

    /// <summary>A token with a space in it would be read back as two, and shift every link after it.</summary>
    private static void WriteTokens(LineBuffer lines, IEnumerable<string> forms) =>
        lines.Append(string.Join(' ', forms.Select(form => form.Replace(' ', '␣')))).EndLine();

    private static void WriteIf(bool isWanted, LineBuffer lines, string text)
    {
        if (isWanted)
        {
            lines.Append(text).EndLine();
        }
    }

    private static void WriteIfDropped(LineBuffer lines, TextPair pair, CleaningVerdict verdict, TsvStyle style)
    {
        if (verdict.IsDropped())
        {
            lines.Append(Cleaning.RejectLine(pair, verdict, style)).EndLine();
        }
    }
}

/// <summary>A pair of the corpus with the models applied to it.</summary>
internal sealed class PreparedPair(AlignedPair pair, PairStatus status, Preparer preparer)
{
    public AlignedPair Pair => pair;

    public PairStatus Status => status;

    public Preparation Prepared { get; } = preparer.Prepare(pair.Source, pair.TaggedSource);

    public int[] Order => field ??= preparer.ReorderWhole(pair.Source, Prepared.Passage).Permutation(pair.Source.Length);
}
