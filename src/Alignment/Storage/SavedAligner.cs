using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Rescoring;
using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Storage;

/// <summary>A trained aligner with the way that its links were read in training.</summary>
internal sealed record SavedAligner(AlignmentModel Model, DecodingOptions Decoding, bool Tokenized)
{
    public Edition Edition => Model.Source.Edition;

    /// <summary>With a new link model, by which it then decodes, or with none if that does not help.</summary>
    public SavedAligner With(LinkModel learned)
    {
        AlignmentModel model = Model.With(learned);
        return this with { Model = model, Decoding = model.DecodingFor(Decoding) };
    }

    public LinkDecoder NewDecoder() => new(Model, Decoding);
}
