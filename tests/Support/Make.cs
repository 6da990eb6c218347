using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Links;
using MtPrep.Corpora.Records;
using MtPrep.Models.Context.Pairs;
using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Tests;

/// <summary>Small inputs, written briefly.</summary>
internal static class Make
{
    public static ParallelOptions Threads(int count) => new() { MaxDegreeOfParallelism = count };

    public static Link[] Links(string text) => [.. LinkText.Parse(text, default).All];

    public static AlignedPair Pair(string source, string target, string links, Func<Passage, string[]>? tag = null)
    {
        var certain = new PairAlignment(Links(links), [.. Links(links).Select(_ => 1f)], Score: 0);
        return new AlignedPair(new TextPair(source, target, default), TokenRules.Raw, certain, tag);
    }

    /// <summary>
    /// Every sequence of <paramref name="length"/> values from <paramref name="first"/> to <paramref name="last"/>.
    /// </summary>
    public static IEnumerable<int[]> Sequences(int length, int first, int last) =>
        length == 0
            ? [[]]
            : Sequences(length - 1, first, last)
                .SelectMany(start => Enumerable.Range(first, last - first + 1).Select(value => (int[])[.. start, value]));
}
