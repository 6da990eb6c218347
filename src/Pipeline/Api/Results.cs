using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Rescoring;
using MtPrep.Pipeline.Applying;
using MtPrep.Text.Tokens;

namespace MtPrep;

/// <summary>A source text and its translation.</summary>
/// <param name="Source">The text in the language to be translated.</param>
/// <param name="Target">Its translation.</param>
public sealed record SentencePair(string Source, string Target);

/// <summary>A token, and where it stands in its text.</summary>
public sealed class TextToken
{
    private TextToken(string text, int start)
    {
        Text = text;
        Start = start;
    }

    /// <summary>The token as it is written.</summary>
    public string Text { get; }

    /// <summary>The index of its first <see cref="char"/> in the text.</summary>
    public int Start { get; }

    internal static TextToken[] Of(Sentence sentence) =>
        [.. sentence.Forms.Zip(sentence.Tokens, (form, token) => new TextToken(form, token.Start))];
}

/// <summary>A sentence after reordering, segmenting or both.</summary>
public sealed class PreparedText
{
    internal PreparedText(Preparation prepared)
    {
        Segments = prepared.Segments;
        Tokens = TextToken.Of(prepared.Sentence);
        Cuts = prepared.Cuts;
        Permutation = prepared.Permutation;
    }

    /// <summary>The segments to translate, in order. An empty sentence has none.</summary>
    public IReadOnlyList<string> Segments { get; }

    /// <summary>The tokens of the input.</summary>
    public IReadOnlyList<TextToken> Tokens { get; }

    /// <summary>For each cut, the index of the input token after it.</summary>
    public IReadOnlyList<int> Cuts { get; }

    /// <summary>For each token of the output, its index in <see cref="Tokens"/>. Dropped tokens are missing.</summary>
    public IReadOnlyList<int> Permutation { get; }

    /// <summary>The segments, joined as <c>mtprep prep</c> prints them.</summary>
    public override string ToString() => string.Join(Preparation.SegmentSeparator, Segments);
}

/// <summary>A source token and a target token that translate each other.</summary>
/// <param name="Source">The index of the source token.</param>
/// <param name="Target">The index of the target token.</param>
/// <param name="Probability">How likely the link is.</param>
public readonly record struct WordLink(int Source, int Target, float Probability)
{
    internal static WordLink[] AllOf(PairAlignment alignment) =>
        [.. alignment.Links.Zip(alignment.Probabilities, (link, p) => new WordLink(link.Source, link.Target, p))];

    internal static string Join(IEnumerable<WordLink> links) =>
        string.Join(' ', links.Select(link => $"{link.Source}-{link.Target}"));
}

/// <summary>The links of one pair.</summary>
public sealed class WordAlignment
{
    internal WordAlignment(Sentence source, Sentence target, PairAlignment alignment)
    {
        SourceTokens = TextToken.Of(source);
        TargetTokens = TextToken.Of(target);
        Links = WordLink.AllOf(alignment);
        Score = alignment.Score;
    }

    /// <summary>The tokens of the source.</summary>
    public IReadOnlyList<TextToken> SourceTokens { get; }

    /// <summary>The tokens of the target.</summary>
    public IReadOnlyList<TextToken> TargetTokens { get; }

    /// <summary>The links in order; none if a side is empty or over 1,024 tokens.</summary>
    public IReadOnlyList<WordLink> Links { get; }

    /// <summary>How well the sides explain each other, in nats a word. Most mismatched pairs score under 0.</summary>
    public double Score { get; }

    /// <summary>The links as <c>i-j</c>, as <c>mtprep align</c> prints them.</summary>
    public override string ToString() => WordLink.Join(Links);
}

/// <summary>What gold links did for an aligner, by five-fold cross-validation.</summary>
public sealed class LinkModelResult
{
    internal LinkModelResult(MtPrepModel model, LinkValidation validation)
    {
        Model = model;
        Helps = validation.Helps;
        ErrorRateWith = validation.AerWith;
        ErrorRateWithout = validation.AerWithout;
    }

    /// <summary>The model with its new link model, or with none unless that <see cref="Helps"/>.</summary>
    public MtPrepModel Model { get; }

    /// <summary>Whether the link model lowers the error rate.</summary>
    public bool Helps { get; }

    /// <summary>The alignment error rate with the link model, from 0 to 1.</summary>
    public double ErrorRateWith { get; }

    /// <summary>That of the aligner alone.</summary>
    public double ErrorRateWithout { get; }
}

/// <summary>The natural logarithm of p(source | target).</summary>
/// <param name="WithContext">With the word-sense models.</param>
/// <param name="WithoutContext">With the translation table alone.</param>
public readonly record struct PairScore(double WithContext, double WithoutContext);
