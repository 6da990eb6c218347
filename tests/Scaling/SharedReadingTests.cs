using System.Text;
using Microsoft.Extensions.DependencyInjection;
using MtPrep.Core.Files;
using MtPrep.Core.Hashing;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Caching;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Experiment;
using MtPrep.Pipeline.Reading;
using MtPrep.Text.Tokens;

namespace MtPrep.Tests;

/// <summary>Whatever the nodes make of a corpus must be what one process reads from start to end.</summary>
public sealed class SharedReadingTests : IDisposable
{
    private const string LeftToDriver = "A node could not read its share of the corpus, so this process reads all of it.";

    /// <summary>It makes shares of 25,600 bytes.</summary>
    private static readonly ScaleOptions Scale = new() { ShardPairs = 100 };

    private readonly Scratch _scratch = new();
    private readonly Random _random = new(1);

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("", "\n", "\n")]
    [InlineData("\uFEFF", "\r\n", "")]
    public void A_plain_file_is_read_in_ranges(string start, string ending, string end)
    {
        // One line spans several ranges.
        string[] lines = [.. Bars(1500), "", $"{new string('é', 40_000)} ||| x", .. Bars(1500)];
        NodesInProcess nodes = AssertAlike(Input(_scratch.Write("c.txt", start + string.Join(ending, lines) + end)));
        Assert.Equal(["breaks", "text"], nodes.Ran.Select(job => job.Task));
        Assert.InRange(nodes.Ran[^1].Shards, 5, 20);
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("\n\n\n", "\n")]
    public void Two_plain_sides_are_cut_at_the_same_lines(string sourceEnd, string targetEnd)
    {
        string source = _scratch.Write("c.fr", string.Join('\n', Sides(4000, mostWords: 4)) + sourceEnd);
        string target = _scratch.Write("c.en", string.Join('\n', Sides(4000, mostWords: 20)) + targetEnd);
        NodesInProcess nodes = AssertAlike(new CorpusOptions { Source = [source], Target = [target] });
        Assert.InRange(nodes.Ran[^1].Shards, 3, 20);
    }

    [Fact]
    public void Files_of_any_format_are_read_whole_and_their_notes_and_warnings_reach_the_user()
    {
        string Table(string name, string header, int pairs)
        {
            OutputFile.WriteAll(_scratch[name], header + string.Join('\n', Bars(pairs)).Replace(" ||| ", "@@ x\t"));
            return _scratch[name];
        }

        CorpusOptions corpus = Input(
            Table("a.tsv", "fr\ten\n", 2500),
            Table("b.tsv.gz", "fr\ten\n", 1024),
            Table("c.tsv", "de\ten\n", 3),
            _scratch.Write("d.txt", Encoding.Latin1.GetBytes("été ||| summer\n")),
            Table("e.tsv", "", 900)
        );
        Assert.Equal("text", Assert.Single(AssertAlike(corpus).Ran).Task);
        string heard = string.Join('\n', Read(corpus, new NodesInProcess()).Heard);
        Assert.All(["other languages", "is not UTF-8", "`tokenized: true`"], warning => Assert.Contains(warning, heard));
    }

    [Fact]
    public void Unusual_spaces_in_several_late_ranges_get_one_warning()
    {
        string[] lines = [.. Bars(2000), "a\u00A0b ||| c", .. Bars(2000), "a\u2009b ||| c"];
        CorpusOptions corpus = Input(_scratch.Write("c.txt", string.Join('\n', lines))) with { Tokenized = true };
        AssertAlike(corpus);
        Assert.Contains("c.txt:2001:", Assert.Single(Read(corpus, new NodesInProcess()).Heard, said => said.Contains("U+")));
    }

    [Fact]
    public void A_late_change_of_encoding_is_left_to_the_driver()
    {
        string ascii = string.Join('\n', Bars(4000)).Replace('é', 'e');
        CorpusOptions corpus = Input(_scratch.Write("c.txt", Encoding.Latin1.GetBytes($"{ascii}\nété ||| summer\n")));
        Reading shared = Read(corpus, new NodesInProcess());
        Assert.Equal([LeftToDriver, .. Read(corpus, nodes: null).Heard], shared.Heard);
        Assert.Equal("été", shared.Pairs[^1].Source);
    }

    [Fact]
    public void A_file_that_the_nodes_see_otherwise_is_left_to_the_driver()
    {
        CorpusOptions corpus = Input(_scratch.Write("c.txt", string.Join('\n', Bars(4000))));
        Reading shared = Read(corpus, new NodesInProcess { Meanwhile = () => _scratch.Write("c.txt", "un ||| one") });
        Assert.Contains(LeftToDriver, shared.Heard);
        Assert.Equal("one", Assert.Single(shared.Pairs).Target);
    }

    [Fact]
    public void A_fault_in_a_late_range_is_reported_with_its_line()
    {
        string bars = _scratch.Write("c.txt", string.Join('\n', [.. Bars(3000), "no bars", .. Bars(1000)]));
        var sides = new CorpusOptions { Source = [bars], Target = [_scratch.Write("c.en", string.Join('\n', Bars(3500)))] };
        Assert.StartsWith($"{bars}:3001: no ' ||| '", Assert.Throws<InputException>(() => Read(Input(bars), new())).Message);
        Assert.StartsWith($"{bars}:3501: has no partner", Assert.Throws<InputException>(() => Read(sides, new())).Message);
    }

    [Fact]
    public void The_key_follows_the_text_and_its_order_but_not_its_files()
    {
        string[] lines = [.. Bars(3000)];
        ContentKey KeyOf(params string[][] files) =>
            Read(Input([.. files.Select((file, n) => _scratch.Write($"{n}", string.Join('\n', file)))]), new()).Key;

        Assert.Equal(KeyOf(lines), KeyOf(lines[..1100], lines[1100..]));
        Assert.NotEqual(KeyOf(lines), KeyOf(lines[1100..], lines[..1100]));
        Assert.NotEqual(KeyOf(["a ||| b"]), KeyOf(["b ||| a"]));
    }

    private static CorpusOptions Input(params string[] paths) => new() { Input = paths };

    private IEnumerable<string> Sides(int count, int mostWords) =>
        from line in Enumerable.Range(0, count)
        select string.Join(' ', Enumerable.Repeat($"é{_random.Next(99)}", _random.Next(1, mostWords)));

    private IEnumerable<string> Bars(int count) => Sides(count, 12).Zip(Sides(count, 12), (a, b) => $"{a} ||| {b}");

    private NodesInProcess AssertAlike(CorpusOptions corpus)
    {
        var nodes = new NodesInProcess();
        Reading alone = Read(corpus, nodes: null);
        Reading shared = Read(corpus, nodes);
        Assert.Equal(alone.Pairs, shared.Pairs);
        Assert.Equal(alone.Heard.Order(), shared.Heard.Order());
        Assert.Equal(alone.Key, shared.Key);
        return nodes;
    }

    private Reading Read(CorpusOptions corpus, NodesInProcess? nodes)
    {
        var monitor = new Listener();
        using var cache = Cache.Temporary(_scratch["cache"], monitor);
        using ServiceProvider steps = Wiring.Compose(cache, Scale, new Work(1, monitor), cluster: nodes);
        Keyed<CorpusText> text = steps.GetRequiredService<ReadingStep>().Run(corpus, TokenRules.Spaced);
        return new Reading([.. text.Value.Pairs()], text.Key, monitor.Heard);
    }

    private sealed record Reading(TextPair[] Pairs, ContentKey Key, List<string> Heard);

    private sealed class Listener : IMonitor
    {
        public List<string> Heard { get; } = [];

        public void Note(string message) => Heard.Add(message);

        public void Warn(string message) => Heard.Add($"warning: {message}");

        public void Progress(StepProgress progress) { }
    }
}
