using MtPrep.Alignment.Model;
using MtPrep.Alignment.Storage;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Blocks;
using MtPrep.Execution.Shards;
using MtPrep.Pipeline.Corpus;

namespace MtPrep.Tests;

public sealed class ShardTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Shards_give_back_every_word_under_one_numbering()
    {
        // Each shard has over 2¹⁶ words, so ids take both widths.
        var random = new Random(1);
        string[][] sentences =
        [
            .. Enumerable.Range(0, 2500).Select(_ => Enumerable.Range(0, 90).Select(_ => $"w{random.Next(300_000)}").ToArray()),
        ];
        using var small = new SmallCorpus(sentences.Select(words => $"{string.Join(' ', words)} ||| x"));
        CorpusSide side = small.Corpus.Source;
        Assert.Equal(
            sentences.SelectMany(words => words).CountBy(word => word).Select(word => (word.Key, (long)word.Value)),
            side.Words.Words.Zip(side.Counts)
        );
        Assert.Equal(
            sentences.Select(words => string.Join(' ', words)),
            small
                .Corpus.Sentences(WordList.Source, every: 1)
                .SelectMany(block =>
                    Enumerable
                        .Range(0, block.Count)
                        .Select(pair => string.Join(' ', block[pair].ToArray().Select(id => side.Words[id])))
                )
        );
    }

    [Fact]
    public void A_full_vocabulary_keeps_the_words_that_are_commonest_over_all_shards()
    {
        // Word n is in n of the five shards, and each line has a word of its own.
        using var small = new SmallCorpus(
            Enumerable
                .Range(0, 5 * Block.Size)
                .Select(line => $"own{line} {(line % Block.Size is var n and < 6 && n > line / Block.Size ? $"w{n}" : "")} ||| x")
        );
        (CorpusSide side, long dropped) = WordList.Source.Merge(
            [.. small.Corpus.Words.Paths.Select(SectionFile.Open)],
            most: 3,
            Work.Silent.Begin("", ""),
            Work.Silent with
            {
                Threads = 3,
            }
        );
        Assert.Equal([("w3", 3), ("w4", 4), ("w5", 5)], side.Words.Words.Zip(side.Counts));
        Assert.Equal((small.Corpus.Source.Words.Count - 3, (5 * Block.Size) + 15), (dropped, side.Tokens));
    }

    [Fact]
    public void Any_changed_or_missing_byte_of_a_shard_is_noticed()
    {
        using (var writer = new SectionWriter(_scratch["shard"]))
        {
            writer.Add<int>(label: 5, [1, 2, 3]);
            writer.Add<int>(label: 5, [4]);
            writer.Commit();
        }

        int[] Read(byte[] content) => [.. new ShardFiles([_scratch.Write("copy", content)]).Values<int>(label: 5)];
        byte[] bytes = File.ReadAllBytes(_scratch["shard"]);
        Assert.Equal([1, 2, 3, 4], Read(bytes));
        for (int at = 0; at < bytes.Length; at++)
        {
            byte[] changed = [.. bytes];
            changed[at] ^= 0x40;
            Assert.Contains("Run again", Assert.Throws<InputException>(() => Read(changed)).Message);
            Assert.False(File.Exists(_scratch["copy"]));
            Assert.False(SectionFile.IsWhole(_scratch.Write("copy", bytes[..at])));
        }
    }

    [SlowTheory]
    [InlineData(1, 3)]
    [InlineData(3000, 1)]
    public void A_run_gives_the_same_bytes_for_any_shards(int shardPairs, int threads)
    {
        _scratch
            .Run("run", ShardedRun.Config, "--out", "o", "--set", $"shard_pairs={shardPairs}", "--threads", $"{threads}")
            .Succeeded();
        ShardedRun.AssertEqualIn(_scratch["o"]);
        Assert.Equal(
            ["filtered", "links", "screened", "words"],
            Directory
                .GetFiles(_scratch["o/.checkpoints/shards"])
                .Select(path => Path.GetFileName(path).Split('.')[0])
                .Distinct()
                .Order()
        );
    }

    [SlowFact]
    public void Align_gives_the_same_bytes_for_any_shards_and_leaves_no_file()
    {
        string Align(string model, params string[] flags) =>
            _scratch
                .Run([
                    "align",
                    "-i",
                    ShardedRun.Corpus,
                    "--directions",
                    "independent",
                    "--format",
                    "jsonl",
                    "--temp-dir",
                    "t",
                    "--save",
                    model,
                    .. flags,
                ])
                .Succeeded()
                .Output;
        Assert.Equal(Align("whole"), Align("cut", "--shard-pairs", "1024"));
        Assert.Equal(File.ReadAllBytes(_scratch["whole"]), File.ReadAllBytes(_scratch["cut"]));
        Assert.Empty(Directory.GetFileSystemEntries(_scratch["t"]));
    }

    [Fact]
    public void Ready_links_in_any_order_reach_their_shards()
    {
        // Pair n has n % 5 + 1 source words, and its last is linked.
        int[] pairs = [.. Enumerable.Range(0, 2500)];
        string Source(int pair) => string.Join(' ', Enumerable.Repeat("a", (pair % 5) + 1));
        File.WriteAllLines(_scratch["c.txt"], pairs.Select(pair => $"{Source(pair)} ||| x"));
        string[] records =
        [
            .. pairs.Select(pair => $"# Sentence pair ({pair + 1}) x\n{Source(pair)}\nNULL ({{ }}) x ({{ {(pair % 5) + 1} }})"),
        ];
        new Random(1).Shuffle(records);
        File.WriteAllLines(_scratch["a3"], records);
        _scratch.Write(
            "c.yaml",
            "{corpus: {input: c.txt}, alignment: {links: a3}, shard_pairs: 2048, "
                + "word_sense: {enabled: false}, segmentation: {enabled: false}}"
        );
        _scratch.Run("run", "c.yaml", "--out", "o").Succeeded();
        Assert.Equal(pairs.Select(pair => $"{pair % 5}-0"), File.ReadLines(_scratch["o/links.txt"]));
        Assert.Equal(
            2500,
            Assert.Single(Lexicon.Entries(ModelBundle.Load(_scratch["o/model.mtprep"]).Require(AlignerFormat.Part).Model)).Count
        );
    }

    [LinuxFact]
    public void An_interrupted_align_removes_its_shards()
    {
        Outcome outcome = _scratch.Shell(
            $"set -m; mkfifo in; mtprep align --temp-dir t <in & exec 3>in; cat '{ShardedRun.Corpus}' >&3; "
                + "until ls -A t/* | grep -q partial; do sleep 0.05; done; kill -INT $!; wait $!; echo $?; ls -A t"
        );
        Assert.Equal(["130"], outcome.Lines);
    }

    /// <summary>On Windows, a folder with an open file cannot be deleted. Here it has been moved away.</summary>
    [LinuxFact]
    public void An_interrupt_removes_the_draft_and_ends_cleanly_though_a_temporary_folder_cannot_be_deleted()
    {
        Outcome outcome = _scratch.Shell(
            "set -m; mkfifo in; mtprep align --temp-dir t -o links <in & exec 3>in; "
                + "until [[ -s $(echo t/*/lock) ]]; do sleep 0.05; done; sleep 1; mv t u; kill -INT $!; wait $!; echo $?; ls -A"
        );
        Assert.Equal(["130", "in", "u"], outcome.Lines);
    }
}
