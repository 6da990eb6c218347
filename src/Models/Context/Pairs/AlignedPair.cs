using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Links;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Records;
using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Context.Pairs;

/// <summary>A pair with its links. Each side is tokenised, and the source tagged, when it is first asked for.</summary>
/// <param name="text">The pair as it was read.</param>
/// <param name="tokens">How it becomes words.</param>
/// <param name="alignment">Its links.</param>
/// <param name="tag">Gives the source's tags; null if there are none.</param>
internal sealed class AlignedPair(TextPair text, TokenRules tokens, PairAlignment alignment, Func<Passage, string[]>? tag = null)
{
    /// <summary>A pair that is already tokenised, and has no tags.</summary>
    public AlignedPair(Sentence source, Sentence target, Location location, PairAlignment alignment)
        : this(new TextPair(source.Text, target.Text, location), TokenRules.Raw, alignment)
    {
        Source = source;
        Target = target;
    }

    public TextPair Text => text;

    public PairAlignment Alignment => alignment;

    public Link[] Links => alignment.Links;

    public Sentence Source => field ??= Sentence.Parse(text.Source, tokens);

    public Sentence Target => field ??= Sentence.Parse(text.Target, tokens);

    public Passage TaggedSource => field ??= Tagged(Passage.Of(Source));

    private Passage Tagged(Passage passage) => passage with { Tags = tag?.Invoke(passage) };
}
