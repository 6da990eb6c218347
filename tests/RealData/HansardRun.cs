using System.IO.Compression;

namespace MtPrep.Tests;

/// <summary>One run on the Hansard pairs that have gold links, followed by the first training pairs.</summary>
internal static class HansardRun
{
    private const int TrainingPairs = 30_000;

    private const string Config = """
        corpus: {source: corpus.fr, target: corpus.en, tokenized: true}
        word_sense: {words: [in, to]}
        """;

    private static readonly Lazy<Scratch> Finished = new(() =>
    {
        var scratch = new Scratch();
        AppDomain.CurrentDomain.ProcessExit += (_, _) => scratch.Dispose();
        File.WriteAllLines(scratch["corpus.fr"], Side("fr"));
        File.WriteAllLines(scratch["corpus.en"], Side("en"));
        scratch.Run("run", scratch.Write("hansards.yaml", Config), "--out", ".").Succeeded();
        return scratch;
    });

    public static string Result(string name) => Finished.Value[name];

    private static List<string> Side(string language)
    {
        List<string> lines = [.. File.ReadLines(Repository.Data($"hansards/dev.{language}"))];
        using FileStream packed = File.OpenRead(Repository.Data($"hansards/train.{language}.gz"));
        using var training = new StreamReader(new GZipStream(packed, CompressionMode.Decompress));
        for (int pair = 0; pair < TrainingPairs; pair++)
        {
            lines.Add(training.ReadLine()!);
        }

        return lines;
    }
}
