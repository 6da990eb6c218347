using MtPrep.Alignment.Model;
using MtPrep.Alignment.Options;

namespace MtPrep.Alignment.Storage;

/// <summary>A trained aligner with the way that its links were read in training.</summary>
internal sealed record SavedAligner(AlignmentModel Model, DecodingOptions Decoding, bool Tokenized);
