using System.CommandLine;
using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Storage;
using MtPrep.Cli.Parsing;
using MtPrep.Cli.Streaming;
using MtPrep.Core.Buffers;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Stages;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Lexicons;
using MtPrep.Pipeline.Reading;
using MtPrep.Text.Tokens;

namespace MtPrep.Cli.Aligning;

internal enum LexiconStyle
{
    Tsv,
    Moses,
}

internal sealed record LexiconOptions : OptionSet
{
    [Description(
        "Both directions as TSV, or one as Moses and Marian read it. Given a corpus, moses counts its links, keeping case."
    )]
    public LexiconStyle Style { get; init; } = LexiconStyle.Tsv;

    [Description("For moses: forward is p(target|source), for lex.f2e and Marian's shortlist, and reverse is for lex.e2f.")]
    public LexiconDirection Direction { get; init; } = LexiconDirection.Forward;

    [Description("Leave out pairs whose probability is lower than this in every direction that is printed.")]
    [Range(0.0, 1)]
    public double MinProbability { get; init; }
}

internal sealed class LexiconCommand : JobCommand
{
    private const string Header = "source\ttarget\tp(target|source)\tp(source|target)\tcount\n";
    private const string Digits = "g6";
    private const int BatchSize = 4096;

    private readonly Option<string> _model;
    private readonly Flags<LexiconOptions> _options;
    private readonly Flags<CorpusOptions> _corpus;
    private readonly Flags<PieceOptions> _pieces;
    private readonly Option<string> _output;

    public LexiconCommand()
        : base(
            "lexicon",
            "Print an aligner's translation table, as TSV or for Moses and Marian.",
            "mtprep lexicon --model fr-en.mtprep --min-probability 0.01"
        )
    {
        _model = AddModel();
        _options = AddFlags<LexiconOptions>();
        _corpus = AddFlags<CorpusOptions>();
        _pieces = AddFlags<PieceOptions>();
        _output = AddOutput();
    }

    protected override void Run(ParseResult parsed, Work work)
    {
        LexiconOptions options = _options.Read(parsed);
        CorpusOptions corpus = _corpus.ReadChecked(parsed);
        ConfigurationException.ThrowIf(Conflict(parsed, options, corpus));
        var file = ModelBundle.Load(parsed.GetRequiredValue(_model));
        SavedAligner aligner = file.Require(AlignerFormat.Part);
        using var output = OutputFile.Create(parsed.GetValue(_output));
        if (options.Style == LexiconStyle.Tsv)
        {
            WriteTsv(aligner.Model, options.MinProbability, output, work);
        }
        else
        {
            var table = new MosesTable(options.Direction, options.MinProbability);
            PieceOptions pieces = _pieces.Read(parsed);
            table.Write(corpus.NamesFiles ? Count(corpus, aligner, pieces, work) : table.CountsIn(file), output, work);
        }

        output.Commit();
    }

    private static LinkFrequencies Count(CorpusOptions corpus, SavedAligner aligner, PieceOptions pieces, Work work)
    {
        Streamer.WarnIfTakenAsRaw(corpus, aligner, work.Monitor);
        var counter = new LinkCounter(aligner, new TokenRules(corpus.Tokenized, aligner.Edition), PieceModels.Load(pieces));
        using IRecordReader<TextPair> reader = CorpusReaders.Open(corpus, work.Monitor, interactive: false);
        return counter.Count(reader.Records(), corpus.Name, work);
    }

    private static void WriteTsv(AlignmentModel model, double least, OutputFile output, Work work)
    {
        var entries = Lexicon.Entries(model).Where(entry => Math.Max(entry.TargetGivenSource, entry.SourceGivenTarget) >= least);
        output.Write(Header);
        ChannelStages.Run(
            entries.Chunk(BatchSize),
            batch => LineBuffer.Of(batch, Write),
            lines => output.Write(lines.Bytes),
            work
        );
    }

    /// <summary>No token holds a tab or a line break, so no field needs quoting.</summary>
    private static void Write(LineBuffer buffer, LexiconEntry entry)
    {
        buffer.Append(entry.Source).Append('\t').Append(entry.Target).Append('\t');
        buffer.Append(entry.TargetGivenSource, Digits).Append('\t').Append(entry.SourceGivenTarget, Digits).Append('\t');
        buffer.Append(entry.Count, Digits).EndLine();
    }

    private string? Conflict(ParseResult parsed, LexiconOptions options, CorpusOptions corpus)
    {
        string? forCounting = _pieces.Given(parsed).Concat(_corpus.Given(parsed)).FirstOrDefault();
        string? forMoses = _options.Given(parsed).FirstOrDefault(flag => flag == "--direction") ?? forCounting;
        if (options.Style == LexiconStyle.Tsv && forMoses is not null)
        {
            return $"{forMoses} is for the table that Moses and Marian read. Add --style moses.";
        }

        return forCounting is null || corpus.NamesFiles
            ? null
            : $"{forCounting} is for counting the links of a corpus. Name one with -i, or with --source and --target.";
    }
}
