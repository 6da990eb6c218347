using MtPrep.Alignment.Model;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Models.Segmentation;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Api;
using MtPrep.Pipeline.Applying;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Files;
using MtPrep.Pipeline.Lexicons;
using MtPrep.Text.Tokens;
using MtPrep.Transfer.Markup;
using MtPrep.Transfer.Spans;

namespace MtPrep;

// What is done with the links of pairs: tags, spans, short pairs, a filter, pieces and lexical tables.
public sealed partial class MtPrepModel
{
    /// <summary>Puts a source's HTML or XLIFF tags into its plain translation, as <c>mtprep transfer</c> does.</summary>
    /// <exception cref="InputException">The source's markup is not well formed.</exception>
    public TaggedTranslation TransferTags(string taggedSource, string translation)
    {
        ArgumentNullException.ThrowIfNull(taggedSource);
        ArgumentNullException.ThrowIfNull(translation);
        try
        {
            return new TaggedTranslation(new TagCarrier(_model.Placer, escapes: true).Carry(taggedSource, translation));
        }
        catch (MarkupException error)
        {
            throw new InputException($"Broken markup: {error.Message}", error);
        }
    }

    /// <summary>Finds in a translation what these ranges of its source became. The results are in the same order.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A range does not lie within the source.</exception>
    public IReadOnlyList<PlacedSpan> TransferSpans(string source, string translation, IEnumerable<Range> spans)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(translation);
        TextRange WithinSource(Range span)
        {
            (int start, int length) = span.GetOffsetAndLength(source.Length);
            return new TextRange(start, start + length);
        }

        CarriedSpan[] carried = new SpanCarrier(_model.Placer).Carry(source, translation, [.. spans.Select(WithinSource)]);
        return Array.ConvertAll(carried, span => new PlacedSpan(span));
    }

    /// <summary>
    /// Cuts a long pair into short parallel ones, as <c>mtprep split</c> does. Each part is an exact substring on both sides. The
    /// limit is that of the <see cref="ModelOptions"/>, or else 20 tokens; a pair with no safe cut stays whole.
    /// </summary>
    public IReadOnlyList<SentencePair> Split(string source, string target)
    {
        Sentence first = Parse(source);
        Sentence second = Parse(target);
        PairPart[] parts = _cutter.Value.Cut(first, second);
        return Array.ConvertAll(parts, part => new SentencePair(part.OfSource(first), part.OfTarget(second)));
    }

    /// <summary>Says whether a pair is worth training on, as <c>mtprep filter</c> does.</summary>
    /// <param name="source">The source text.</param>
    /// <param name="target">What is meant to be its translation.</param>
    /// <param name="threshold">The score that the pair needs. A pair that fails an exact check is dropped at any.</param>
    public PairVerdict Judge(string source, string target, double threshold = 0)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(target);
        CleaningVerdict exact = ExactVerdicts.Of(new TextPair(source, target, Location: default));
        return new PairVerdict(_model.JudgeAt(threshold).Judge(source, target, exact));
    }

    /// <summary>Links the pieces of one pair, by way of its words. A side with no SentencePiece model keeps its tokens.</summary>
    /// <exception cref="ConfigurationException">The <see cref="ModelOptions"/> name no SentencePiece model.</exception>
    public PieceAlignment AlignPieces(string source, string target)
    {
        ConfigurationException.ThrowIf(_pieces.HasAny ? null : "AlignPieces needs a SourcePieceModel or a TargetPieceModel.");
        Sentence first = Parse(source);
        Sentence second = Parse(target);
        return new PieceAlignment(_pieces.Link(first, second, _model.Aligner.Align(first, second)));
    }

    /// <summary>
    /// Writes a lexical table as Moses and Marian's shortlist read it, as <c>mtprep lexicon --style moses</c> does. Their format
    /// cannot hold a token with a space in it, so such tokens are left out.
    /// </summary>
    /// <param name="path">The file, which appears only once it is whole.</param>
    /// <param name="direction">Which side is given.</param>
    /// <param name="pairs">
    /// The corpus whose links are counted: between tokens as they are written, or pieces for a side with a SentencePiece model.
    /// Without it, the table is the aligner's own, of case-folded words.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ConfigurationException">There are SentencePiece models, and no pairs.</exception>
    /// <exception cref="InputException">No pair can be aligned, or the file cannot be written.</exception>
    public void SaveMosesLexicon(
        string path,
        LexiconDirection direction,
        IEnumerable<SentencePair>? pairs = null,
        CancellationToken cancellationToken = default
    )
    {
        if (!Enum.IsDefined(direction))
        {
            throw new ArgumentOutOfRangeException(nameof(direction));
        }

        ConfigurationException.ThrowIf(pairs is null && _pieces.HasAny ? "A table of pieces needs pairs to count." : null);
        ArgumentNullException.ThrowIfNull(path);
        var table = new MosesTable(direction);
        var work = Work.OnAllCores(cancellationToken);
        string?[] loadedFrom = [_model.File.Name, _options.SourcePieceModel, _options.TargetPieceModel];
        using OutputSet outputs = new JobFiles([.. loadedFrom.OfType<string>().Where(File.Exists)], [path]).Open(work);
        var counter = new LinkCounter(_model.Aligner, _model.Tokens, _pieces);
        LinkFrequencies counts =
            pairs is null ? table.CountsIn(_model.File) : counter.Count(HostInput.Pairs(pairs), HostInput.PairsName, work);
        table.Write(counts, outputs[path], work);
        outputs.Commit();
    }

    private PairCutter NewCutter()
    {
        var usual = new SplitOptions();
        SplitOptions limits = usual with { MaxWords = _options.MaxWords ?? usual.MaxWords, MaxPieces = _options.MaxPieces };
        return new PairCutter(_model.File, limits, limits.MaxPieces is null ? new PieceModels(null, null) : _pieces);
    }
}
