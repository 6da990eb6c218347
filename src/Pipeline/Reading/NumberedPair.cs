using MtPrep.Core.Errors;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Shards;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Reading;

/// <summary>A pair with its <paramref name="Number"/> in the corpus, from 1.</summary>
internal readonly record struct NumberedText(long Number, TextPair Text)
{
    public static IEnumerable<NumberedText> Of(IEnumerable<TextPair> pairs) =>
        pairs.Numbered().Select(pair => new NumberedText(pair.Number + 1, pair.Item));
}

/// <summary>The same with its tokens.</summary>
internal sealed record NumberedPair(long Number, Sentence Source, Sentence Target, Location Location)
{
    public static NumberedPair Parse(long number, TextPair text, TokenRules tokens) =>
        new(number, Sentence.Parse(text.Source, tokens), Sentence.Parse(text.Target, tokens), text.Location);
}
