using System.Collections.Concurrent;

namespace MtPrep.Tests;

/// <summary>SentencePiece's own programs, and models that they train on the model-written sample.</summary>
internal static class Spm
{
    public const string Unigram = "--model_type=unigram";
    public const string Bpe = "--model_type=bpe";

    /// <summary>Its pieces span words, and a segment's first word has no mark, so pieces add up as little as they can.</summary>
    public const string Unruly = "--split_by_whitespace=false --add_dummy_prefix=false";

    private static readonly ConcurrentDictionary<string, Lazy<string>> Models = [];

    private static readonly Lazy<Scratch> Folder = new(NewFolder);

    public static SentencePair[] SamplePairs { get; } =
    [
        .. from line in File.ReadLines(Repository.Sample)
           let sides = line.Split(" ||| ")
           select new SentencePair(sides[0], sides[1]),
    ];

    /// <summary>The path of a model that was trained with these flags.</summary>
    public static string Model(string flags) => Models.GetOrAdd(flags, _ => new(() => Train(flags))).Value;

    public static string[] Encode(string model, IEnumerable<string> lines)
    {
        string input = Folder.Value.Write(Path.GetRandomFileName(), string.Concat(lines.Select(line => line + "\n")));
        return Run("spm_encode", $"--model={model}", $"--input={input}").Lines;
    }

    public static int[] Count(string model, IEnumerable<string> lines) =>
        [.. Encode(model, lines).Select(pieces => pieces.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length)];

    private static Scratch NewFolder()
    {
        var scratch = new Scratch();
        AppDomain.CurrentDomain.ProcessExit += (_, _) => scratch.Dispose();
        scratch.Write("text", string.Join('\n', SamplePairs.SelectMany(pair => new[] { pair.Source, pair.Target })));

        // In code points: ab becomes x between spaces, e nothing, a hyphen two spaces, and ou an emoji.
        scratch.Write("rules.tsv", "61 62\t20 78 20\n65\t\n2D\t20 20\n6F 75\t1F600\n");
        return scratch;
    }

    private static string Train(string flags)
    {
        string name = Path.GetRandomFileName();
        string[] shared = ["--input=text", $"--model_prefix={name}", "--vocab_size=600", "--hard_vocab_limit=false"];
        Run("spm_train", [.. shared, "--num_threads=1", .. flags.Split(' ')]);
        return Folder.Value[name + ".model"];
    }

    private static Outcome Run(string program, params string[] arguments) =>
        Mtprep.Finish(Mtprep.Start(program, arguments, Folder.Value.Folder), "").Succeeded();
}
