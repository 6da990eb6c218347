namespace MtPrep.Tests;

/// <summary>
/// A corpus of five blocks, and its run on one shard in one process, which any other way of running must equal.
/// </summary>
internal static class ShardedRun
{
    public const int Pairs = 4500;

    private static readonly Lazy<Scratch> Finished = new(() =>
    {
        var scratch = new Scratch();
        AppDomain.CurrentDomain.ProcessExit += (_, _) => scratch.Dispose();
        File.WriteAllLines(scratch["corpus.txt"], Lines());
        scratch.Write(
            "run.yaml",
            """
            corpus: {input: corpus.txt}
            cleaning: {duplicates: true, max_words: 34, min_score: 0, filter: true, filter_threshold: 2, hold_out_dev: 9}
            alignment: {sample: 2000, passes: 1}
            word_sense: {words: [in, to], max_events: 500}
            reordering: {max_events: 500}
            segmentation: {max_events: 10000}
            output: {reordered_corpus: true}
            memory_budget: 1G
            """
        );
        scratch.Run("run", "run.yaml", "--out", "out").Succeeded();
        return scratch;
    });

    public static string Config => Finished.Value["run.yaml"];

    public static string Corpus => Finished.Value["corpus.txt"];

    /// <summary>The report holds timings, and the configuration says how the run was made.</summary>
    public static void AssertEqualIn(string folder)
    {
        string[] names =
        [
            .. new DirectoryInfo(Finished.Value["out"])
                .GetFiles()
                .Select(file => file.Name)
                .Except(["report.html", "config.yaml"]),
        ];
        Assert.Equal(13, names.Length);
        Assert.All(names, name =>
            Assert.Equal(File.ReadAllBytes(Finished.Value[$"out/{name}"]), File.ReadAllBytes(Path.Combine(folder, name)))
        );
    }

    /// <summary>Each joins two pairs of the model-written sample. Some are repeats, and some have an empty side.</summary>
    private static IEnumerable<string> Lines()
    {
        (var random, string[][] sample) = (
            new Random(1),
            [.. File.ReadLines(Repository.Sample).Select(line => line.Split(" ||| "))]
        );
        for (int line = 0; line < Pairs; line++)
        {
            string[][] two = line % 500 == 7 ? sample[..2] : random.GetItems(sample, 2);
            yield return line % 1000 == 9 ? $"{two[0][0]} ||| " : $"{two[0][0]} {two[1][0]} ||| {two[0][1]} {two[1][1]}";
        }
    }
}
