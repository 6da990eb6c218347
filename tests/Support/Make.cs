using MtPrep.Alignment;
using MtPrep.Text;

namespace MtPrep.Tests;

/// <summary>Small inputs, written briefly.</summary>
internal static class Make
{
    public static ParallelOptions Threads(int count) => new() { MaxDegreeOfParallelism = count };

    public static Link[] Links(string text) => [.. LinkText.Parse(text, default).All];

    public static Corpus Corpus(IEnumerable<string> lines, bool tokenized = true)
    {
        var corpus = new Corpus();
        foreach (string[] shard in lines.Chunk(Shard.Size))
        {
            TextPair[] pairs =
            [
                .. shard.Select(line => line.Split("|||")).Select(sides => new TextPair(sides[0], sides[1], default)),
            ];
            corpus.Append(new ShardEncoder(tokenized, keepText: false).Encode(pairs));
        }

        return corpus;
    }

    /// <summary>Every sequence of <paramref name="length"/> values from <paramref name="first"/> to <paramref name="last"/>.</summary>
    public static IEnumerable<int[]> Sequences(int length, int first, int last) =>
        length == 0
            ?
            [
                [],
            ]
            : Sequences(length - 1, first, last)
                .SelectMany(start => Enumerable.Range(first, last - first + 1).Select(value => (int[])[.. start, value]));
}
