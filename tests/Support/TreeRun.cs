namespace MtPrep.Tests;

/// <summary>
/// One run with the tree method, on a made-up language pair: the source has the verb last and postpositions, and the target has
/// the verb second and prepositions.
/// </summary>
internal static class TreeRun
{
    private const int Pairs = 2500;

    private static readonly Lazy<Scratch> Finished = new(() =>
    {
        var scratch = new Scratch();
        AppDomain.CurrentDomain.ProcessExit += (_, _) => scratch.Dispose();
        var random = new Random(1);
        System.IO.File.WriteAllLines(
            scratch["corpus.txt"],
            Enumerable.Range(0, Pairs).Select(_ => Sentence(random)).Select(pair => $"{pair.Source} ||| {pair.Target}")
        );
        scratch.Write(
            "run.yaml",
            """
            corpus: {input: corpus.txt}
            classes: {count: 8}
            word_sense: {enabled: false}
            reordering: {method: tree}
            segmentation: {max_events: 5000}
            output: {reordered_corpus: true}
            """
        );
        scratch.Run("run", "run.yaml", "--out", "out", "--threads", "2").Succeeded();
        return scratch;
    });

    public static string Config => Finished.Value["run.yaml"];

    public static string Model => File("model.mtprep");

    public static string File(string name) => Finished.Value[$"out/{name}"];

    /// <summary>A source sentence, its words in the target's order, and its translation.</summary>
    public static (string Source, string Reordered, string Target) Sentence(Random random)
    {
        string Noun() => random.Next(3) == 0 ? $"aka{random.Next(5)} mono{random.Next(30)}" : $"mono{random.Next(30)}";
        (string subject, string thing, string place, string verb) = (Noun(), Noun(), Noun(), $"suru{random.Next(10)}");
        (string ga, string wo, string de) = ($"ga{random.Next(3)}", $"wo{random.Next(3)}", $"de{random.Next(3)}");
        (string source, string reordered) = random.Next(2) == 0
            ? ($"{subject} {ga} {thing} {wo} {verb} .", $"{subject} {ga} {verb} {wo} {thing} .")
            : ($"{subject} {ga} {place} {de} {thing} {wo} {verb} .", $"{subject} {ga} {verb} {wo} {thing} {de} {place} .");
        (string From, string To)[] words =
        [
            ("aka", "red"),
            ("mono", "thing"),
            ("suru", "do"),
            (" ga", " will"),
            (" wo", " the"),
            (" de", " in"),
        ];
        return (source, reordered, words.Aggregate(reordered, (text, word) => text.Replace(word.From, word.To)));
    }

    public static void AssertEqualIn(string folder) =>
        Assert.All(
            ["model.mtprep", "links.txt", "prepared.txt", "reordered.source.txt", "reordered.links.txt", "metrics.json"],
            name => Assert.Equal(System.IO.File.ReadAllBytes(File(name)), System.IO.File.ReadAllBytes(Path.Combine(folder, name)))
        );
}
