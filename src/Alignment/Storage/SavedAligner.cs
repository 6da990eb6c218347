using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Rescoring;
using MtPrep.Core.Workers;
using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Storage;

/// <summary>A trained aligner with the way that its links are read. Safe to share between threads.</summary>
/// <param name="model">What it has learned.</param>
/// <param name="decoding">How links are chosen.</param>
/// <param name="tokenized">Whether it was trained on tokenised text.</param>
internal sealed class SavedAligner(AlignmentModel model, DecodingOptions decoding, bool tokenized)
{
    private readonly Pool<LinkDecoder> _decoders = new(() => new LinkDecoder(model, decoding));

    public AlignmentModel Model => model;

    public DecodingOptions Decoding => decoding;

    public bool Tokenized => tokenized;

    public SavedAligner With(AlignmentModel updated) => new(updated, decoding, tokenized);

    public SavedAligner With(DecodingOptions other) => new(model, other, tokenized);

    /// <summary>With a new link model, by which it then decodes, or with none if that does not help.</summary>
    public SavedAligner With(LinkModel learned)
    {
        AlignmentModel taught = model.With(learned);
        return new(taught, taught.DecodingFor(decoding), tokenized);
    }

    /// <summary>For a caller that aligns many pairs, or reads more than their links.</summary>
    public Pool<LinkDecoder>.Loan BorrowDecoder() => _decoders.Borrow();

    public PairAlignment Align(Sentence source, Sentence target)
    {
        using Pool<LinkDecoder>.Loan decoder = BorrowDecoder();
        return decoder.Item.Align(source.Words, target.Words).ToAlignment();
    }
}
