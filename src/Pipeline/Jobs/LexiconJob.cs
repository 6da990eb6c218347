using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Alignment.Model;
using MtPrep.Core.Buffers;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Stages;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Lexicons;
using MtPrep.Pipeline.Loading;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Pipeline.Jobs;

internal enum LexiconStyle
{
    Tsv,
    Moses,
}

/// <summary>Writes an aligner's translation table, or that of the links which it gives a corpus.</summary>
internal sealed partial record LexiconJob : ModelJob
{
    private const string Header = "source\ttarget\tp(target|source)\tp(source|target)\tcount\n";
    private const string Digits = "g6";

    [Description(
        "Both directions as TSV, or one as Moses and Marian read it. Given a corpus, moses counts its links, keeping case."
    )]
    public LexiconStyle Style { get; init; } = LexiconStyle.Tsv;

    [Description("For moses: forward is p(target|source), for lex.f2e and Marian's shortlist, and reverse is for lex.e2f.")]
    public LexiconDirection Direction { get; init; } = LexiconDirection.Forward;

    [Description("Leave out pairs whose probability is lower than this in every direction that is printed.")]
    [Range(0.0, 1)]
    public double MinProbability { get; init; }

    [Description(TsvStyle.Description)]
    public bool Spreadsheet { get; init; }

    public CorpusOptions Corpus { get; init; } = new();

    public PieceOptions Pieces { get; init; } = new();

    protected override string? Conflict => Corpus.Conflict() ?? StyleConflict(FirstGiven(KeysOf(Pieces).Concat(KeysOf(Corpus))));

    public void Run(Work work)
    {
        using OutputSet outputs = Begin(work);
        var model = LoadedModel.Load(Model, Corpus.Tokenized);
        if (Style == LexiconStyle.Tsv)
        {
            WriteTsv(model.Aligner.Model, outputs[Output], work);
        }
        else
        {
            var table = new MosesTable(Direction, MinProbability);
            table.Write(Corpus.NamesFiles ? Count(model, work) : table.CountsIn(model.File), outputs[Output], work);
        }

        outputs.Commit();
    }

    private string? StyleConflict(string? forCounting) =>
        Style switch
        {
            LexiconStyle.Tsv when (FirstGiven("direction") ?? forCounting) is { } forMoses =>
                $"{forMoses} is for the table that Moses and Marian read. Add `style: moses`.",
            LexiconStyle.Moses when Spreadsheet => "`spreadsheet` is for TSV. Drop it, or `style: moses`.",
            _ when forCounting is not null && !Corpus.NamesFiles =>
                $"{forCounting} is for counting the links of a corpus. Name one with `input`, or with `source` and `target`.",
            _ => null,
        };

    private LinkFrequencies Count(LoadedModel model, Work work)
    {
        IEnumerable<TextPair> pairs = model.Watch(CorpusReaders.Pairs(Corpus, work.Monitor), work.Monitor);
        return new LinkCounter(model.Aligner, model.Tokens, PieceModels.Load(Pieces)).Count(pairs, Corpus.Name, work);
    }

    private void WriteTsv(AlignmentModel model, OutputFile output, Work work)
    {
        var style = new TsvStyle(Spreadsheet);

        // No token holds a tab or a line break.
        void Write(LineBuffer lines, LexiconEntry entry)
        {
            lines.Append(style.Cell(entry.Source)).Append('\t').Append(style.Cell(entry.Target)).Append('\t');
            lines.Append(entry.TargetGivenSource, Digits).Append('\t').Append(entry.SourceGivenTarget, Digits).Append('\t');
            lines.Append(entry.Count, Digits).EndLine();
        }

        bool IsLikelyEnough(LexiconEntry entry) => Math.Max(entry.TargetGivenSource, entry.SourceGivenTarget) >= MinProbability;
        output.Write(style.Preamble + Header);
        new BatchLoop<LexiconEntry>("writing the table", "rows", work)
            .Printing(output, Write)
            .Run(Lexicon.Entries(model).Where(IsLikelyEnough));
    }
}
