namespace MtPrep.Tests;

/// <summary>The figures of a run mean something only if no model is measured on a pair that it was grown from.</summary>
public sealed class DataSplitTests : IDisposable
{
    private const string Unused = "unused";

    /// <summary>Shards are small, so that the copies of a pair fall in several.</summary>
    private const string Config = """
        corpus: {input: corpus.txt}
        shard_pairs: 1024
        alignment: {passes: 1}
        word_sense: {enabled: false}
        reordering: {enabled: false}
        segmentation: {enabled: false}
        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [SlowFact]
    public void No_pair_or_repeat_of_it_is_in_two_of_training_held_out_and_test()
    {
        string[] sample = File.ReadAllLines(Repository.Sample);
        Copy[] copies =
        [
            .. sample.Select(pair => new Copy(pair, pair)),
            .. sample.Select(pair => new Copy(pair, pair)),
            .. sample.Select(pair => new Copy(pair, pair.ToUpperInvariant())),
            .. sample.Select(pair => new Copy(pair, pair.ToLowerInvariant())),
            .. sample.Select(pair => new Copy(pair, pair.Replace(" ", "  "))),
            .. sample.Select(pair => new Copy(pair, pair.Replace(", ", " , "))),
        ];
        ILookup<string, string> inOrder = PartsByOriginal(copies);

        // A run uses the first copy of a pair. In another order, that is a copy in another form and another shard.
        new Random(1).Shuffle(copies);
        ILookup<string, string> shuffled = PartsByOriginal(copies);

        foreach (string pair in sample)
        {
            string[] parts = [.. inOrder[pair].Union(shuffled[pair])];
            Assert.True(parts.Length == 1, $"The copies of '{pair}' are in: {string.Join(", ", parts)}.");
        }
    }

    /// <summary>Runs on these lines, and gives the parts in which each original's copies were used.</summary>
    private ILookup<string, string> PartsByOriginal(Copy[] copies)
    {
        File.WriteAllLines(_scratch["corpus.txt"], copies.Select(copy => copy.Line));
        _scratch.Run("run", _scratch.Write("c.yaml", Config), "--out", "out").Succeeded();
        string[] parts = File.ReadAllLines(_scratch["out/parts.txt"]);
        Assert.Equal(copies.Length, parts.Length);
        Assert.Equal(["held-out", "test", "training"], parts.Except([Unused]).Order(StringComparer.Ordinal));

        ILookup<string, string> used = copies
            .Zip(parts, (copy, part) => (copy.Original, Part: part))
            .Where(line => line.Part != Unused)
            .ToLookup(line => line.Original, line => line.Part);
        Assert.All(copies, copy => Assert.NotEmpty(used[copy.Original]));
        return used;
    }

    private sealed record Copy(string Original, string Line);
}
