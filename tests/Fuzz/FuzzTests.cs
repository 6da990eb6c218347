using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Storage;
using MtPrep.Alignment.Training;
using MtPrep.Core.Buffers;
using MtPrep.Core.Files;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Pipeline;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.Storage;
using MtPrep.Tagging.Taggers;
using MtPrep.Tagging.Treebanks;
using MtPrep.Text.Corpora;
using MtPrep.Text.Formats;
using MtPrep.Text.Input;
using MtPrep.Text.Tokens;
using Xunit.Abstractions;

namespace MtPrep.Tests;

/// <summary>
/// Feeds damaged input to every parser, which must read it or refuse it with one of our own errors. MTPREP_FUZZ_SECONDS turns the
/// short seeded round into a long one, with all parsers running side by side.
/// </summary>
public sealed class FuzzTests(ITestOutputHelper log) : IDisposable
{
    private const int ShortRound = 150;

    private static readonly IMonitor Deaf = Work.Silent.Monitor;

    private readonly Scratch _scratch = new();
    private readonly SmallCorpus _linked = new(["a b ||| x y", "c ||| z"]);

    public void Dispose()
    {
        _scratch.Dispose();
        _linked.Dispose();
    }

    [Fact]
    public async Task Damaged_input_is_read_or_refused_cleanly()
    {
        var duration = TimeSpan.FromSeconds(
            int.Parse(Environment.GetEnvironmentVariable("MTPREP_FUZZ_SECONDS") ?? "0", CultureInfo.InvariantCulture)
        );
        ConcurrentDictionary<string, string> crashes = [];
        await Task.WhenAll(
            Targets()
                .Select(target =>
                    Mtprep.OnOwnThread(() =>
                    {
                        (var random, var clock, int tries) = (new Random(1), Stopwatch.StartNew(), 0);
                        for (; tries < ShortRound || clock.Elapsed < duration; tries++)
                        {
                            byte[] input = Mutator.Mutate(target.Seeds[tries % target.Seeds.Length], random);
                            if (
                                Record.Exception(() => target.Parse(input))
                                is not (null or InputException or ConfigurationException)
                                    and var crash
                            )
                            {
                                string place = crash.StackTrace!.Split('\n').First(frame => frame.Contains("MtPrep"));
                                crashes.TryAdd(
                                    place,
                                    $"{target.Name}, try {tries}: {crash.GetType().Name} {crash.Message}{place}\n{(input.Length < 1500 ? Encoding.UTF8.GetString(input) : "")}"
                                );
                            }
                        }

                        log.WriteLine($"{target.Name}: {tries} inputs");
                        return tries;
                    })
                )
        );
        Assert.True(crashes.IsEmpty, string.Join("\n\n", crashes.Values));
    }

    private static byte[][] Seeds(params IEnumerable<string> texts) => [.. texts.Select(Encoding.UTF8.GetBytes)];

    private static PeekableStream Open(byte[] input, string name = "input") =>
        InputFile.Decode(new MemoryStream(input), name, Deaf);

    private static void ReadPairs(byte[] input, string name)
    {
        using IRecordReader<TextPair> reader = PairFile.Read(Open(input, name), new ReadingOptions(), Deaf);
        foreach (TextPair pair in reader.Records())
        {
            Assert.DoesNotContain('\n', pair.Source + pair.Target);
            new LineBuffer().AppendJson(json =>
                json.WriteTokens(Sentence.Parse(NaaclSentences.Unwrap(pair).Source, tokenized: false))
            );
        }
    }

    private static void UseModel(ModelBundle model)
    {
        var sentence = Sentence.Parse("le taux d'intérêt in the ville de Paris monte en ce moment même", tokenized: false);
        _ = model.Find(AlignerFormat.Part) is { } aligner
            ? new LinkDecoder(aligner.Model, aligner.Decoding).Align(sentence.Words, sentence.Words).ToAlignment()
            : null;
        Passage passage = Passage.Of(sentence).TaggedBy(model.Find(TaggerFormat.Part)) with { Tags = [.. sentence.Words.Select(_ => "NOUN")] };
        model.Find(Parts.Reordering)?.Reorder(passage);
        _ = model.Find(Parts.Segmentation) is { } cutter ? cutter.Cut(sentence, cutter.Probabilities(passage), []) : null;
        model.Find(Parts.WordSense)?.Find("in")?.Rank(passage, 4);
    }

    private IEnumerable<(string Name, byte[][] Seeds, Action<byte[]> Parse)> Targets()
    {
        foreach (
            var format in SavedCorpora.Files.GroupBy(file =>
                file.Key switch
                {
                    "quoted.txt" => ".tsv",
                    "hub.data" => ".jsonl",
                    "two.xml" => ".xlf",
                    var name => Path.GetExtension(name),
                }
            )
        )
        {
            yield return (format.Key, Seeds(format.Select(file => file.Value)), input => ReadPairs(input, format.Key));
        }

        const string naacl =
            "<s snum=1> L'été, voir <a href=\"x\">{0}</a> %(n)s www.example.org a@example.org </s> ||| <s snum=1> It's </s>\n";
        yield return (
            "encodings and tokens",
            [.. new[] { Encoding.UTF8, Encoding.Unicode, Encoding.UTF32, Encodings.Western }.Select(e => e.GetBytes(naacl))],
            input => ReadPairs(input, "text")
        );
        yield return (
            "CoNLL-U",
            Seeds("# a\n1-2\tdu\t_\t_\t_\t_\t_\t_\t_\t_\n1\tde\t_\tADP\t_\t_\t_\t_\t_\t_\n2\tle\t_\tDET\t_\t_\t_\t_\t_\t_\n\n"),
            input => Treebank.Read(_scratch.Write("treebank", input), Deaf).ForEach(sentence => sentence.Contracted().ToPassage())
        );
        yield return ("events", Seeds("2 A f=1.5 g:2 w=x 3:1 # c\n1 B 1:2 4:-1e3\n"), input =>
            _ = new TextLineReader(new LineReader(Open(input)))
                .Records()
                .Select(new EventParser((EventFormat)(input.Length % 4), weighted: true).Parse)
                .ToList()
        );
        yield return ("gold", Seeds("0-0 1p2 3?1\n\n2-2:0.5 ||| 1\n", "1 1 1 S\n1 2 0 P 0.5\n3 2 2\n"), input =>
            EvaluateJob.Run(
                _scratch.Write("gold", input),
                _scratch.Write("guess", "0-0\n1-1\n2-2\n"),
                new GoldOptions(),
                _scratch["scores"],
                Deaf
            )
        );

        ShardFiles links = _linked.Folder.FilesOf("links", "", _linked.Corpus.Layout);
        yield return (
            "Pharaoh and A3",
            Seeds("0-0 1-1\n0-0\n", "# Sentence pair (1) x\nx y\nNULL ({ }) a ({ 1 }) b ({ 2 })\n"),
            input => ReadyLinks.Convert(_scratch.Write("links", input), _linked.Corpus, mayHaveMore: false, links, Work.Silent)
        );
        yield return ("dictionary", Seeds("un chat\ta cat\t2.5\nun one\n"), input =>
            BilingualDictionary.Read(_scratch.Write("dictionary", input), tokenized: false, Deaf)
        );
        var scorer = new ScoreJob(ModelBundle.Load(Repository.File("tests/Fixtures/v1/run.mtprep")), Work.Silent);
        var source = new CorpusOptions { Source = [_scratch.Write("source", "un chat\n")] };
        yield return ("n-best", Seeds("0 ||| a cat ||| f= 1 ||| -2.5 ||| 0-0\n0 ||| in ||| f= 1 ||| 3\n"), input =>
            scorer.Rerank(source, new ScoreOptions { Nbest = _scratch.Write("nbest", input) }, _scratch["reranked"])
        );
        yield return (
            "YAML, templates and patterns",
            Seeds(Directory.GetFiles(Repository.File("config"), "*.yaml").Order().Select(File.ReadAllText)),
            input => ConfigFile.Format(ConfigFile.Load(_scratch.Write("config", input), []).Variants[0].Config)
        );

        // Each part is damaged under a correct checksum, which would otherwise catch everything. Its first byte says which it is.
        KeyValuePair<string, ReadOnlyMemory<byte>>[] parts = [.. ModelFile.Read(Repository.File("tests/Fixtures/v1/run.mtprep"))];
        yield return ("model parts", [.. parts.Select((part, index) => (byte[])[(byte)index, .. part.Value.Span])], input =>
        {
            using (var file = OutputFile.Create(_scratch["model"]))
            {
                ModelFile.Write(file, [new(parts[input.FirstOrDefault() % parts.Length].Key, input.Skip(1).ToArray())]);
                file.Commit();
            }

            UseModel(ModelBundle.Load(_scratch["model"]));
        }
        );
    }
}
