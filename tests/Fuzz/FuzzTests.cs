using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Storage;
using MtPrep.Alignment.Training;
using MtPrep.Checks.Filtering;
using MtPrep.Cli.Printing;
using MtPrep.Core.Buffers;
using MtPrep.Core.Files;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Core.Yaml;
using MtPrep.Corpora.Containers;
using MtPrep.Corpora.Formats;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.Corpora.Streams;
using MtPrep.Documents;
using MtPrep.Documents.Content;
using MtPrep.Execution.Shards;
using MtPrep.MaxEnt.Storage;
using MtPrep.Models.Segmentation;
using MtPrep.Models.WordSense;
using MtPrep.Models.WordSense.Reranking;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Applying;
using MtPrep.Pipeline.Classifying;
using MtPrep.Pipeline.Configuration;
using MtPrep.Pipeline.Growing;
using MtPrep.Pipeline.Jobs;
using MtPrep.Pipeline.Loading;
using MtPrep.Pipeline.Printing;
using MtPrep.Pipeline.Reading;
using MtPrep.Pipeline.Reranking;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.Storage;
using MtPrep.Tagging.Taggers;
using MtPrep.Tagging.Treebanks;
using MtPrep.Text.Markup;
using MtPrep.Text.Subwords;
using MtPrep.Text.Tokens;
using MtPrep.Transfer.Markup;
using Xunit.Abstractions;

namespace MtPrep.Tests;

/// <summary>
/// Feeds damaged input to every parser, which must read it or refuse it with one of our own errors. MTPREP_FUZZ_SECONDS turns the
/// short seeded round into a long one, with the parsers that MTPREP_FUZZ_TARGETS matches, or all, running side by side.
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
        string names = Environment.GetEnvironmentVariable("MTPREP_FUZZ_TARGETS") ?? "";
        IEnumerable<Target> targets = Targets().Where(target => Regex.IsMatch(target.Name, names));
        await Task.WhenAll(targets.Select(target => Mtprep.OnOwnThread(() => Fuzz(target, duration, crashes))));
        Assert.True(crashes.IsEmpty, string.Join("\n\n", crashes.Values));
    }

    private static byte[][] Seeds(params IEnumerable<string> texts) => [.. texts.Select(Encoding.UTF8.GetBytes)];

    private static PeekableStream Open(byte[] input, string name = "input") =>
        InputFile.Decode(UnpackedFile.Open(new MemoryStream(input), name, Deaf), Deaf);

    private static void ReadPairs(byte[] input, string name)
    {
        var options = new ReadingOptions { SourceLanguage = input.Length % 3 == 0 ? "fr" : null };
        var files = new CorpusFiles(options, Deaf);
        foreach (TextPair pair in files.Read(() => UnpackedFile.Open(new MemoryStream(input), name, Deaf)))
        {
            Assert.DoesNotContain('\n', pair.Source + pair.Target);
            _ = pair.Marked?.Value;
            new LineBuffer().AppendJson(json =>
                json.WriteTokens(Sentence.Parse(NaaclSentences.Unwrap(pair).Source, TokenRules.Raw))
            );
        }
    }

    private static void UseModel(ModelBundle model)
    {
        var sentence = Sentence.Parse("le taux d'intérêt in the ville de Paris monte en ce moment même", TokenRules.Raw);
        if (model.Find(AlignerFormat.Part) is { } aligner)
        {
            new LinkDecoder(aligner.Model, aligner.Decoding).Align(sentence.Words, sentence.Words).ToAlignment();
        }

        if (model.Find(FilterFormat.Part) is { } filter)
        {
            PairFilter.Judge(filter, filter.PredicateKeys, [.. Enumerable.Repeat(1f, filter.PredicateKeys.Length)]);
        }

        Passage tagged = Passage.Of(sentence).TaggedBy(model.Find(TaggerFormat.Part));
        Passage passage = tagged with { Tags = [.. sentence.Words.Select(_ => "NOUN")] };
        Reorderers.Find(model)?.Reorder(sentence, passage);
        model.Find(WordSenseFormat.Part)?.Find("in")?.Rank(passage, 4);
        if (model.Find(SegmentationFormat.Part) is { } segmentation)
        {
            new Preparer(Tagger: null, Reordering: null, segmentation).Prepare(sentence);
        }
    }

    private static void CutParagraph(byte[] input)
    {
        var paragraph = Sentence.Parse(Encoding.UTF8.GetString(input), TokenRules.ForNewModel(input.Length % 2 == 0));
        int[] cuts = PunctuationRule.Cut(paragraph, new SegmentLimits(MaxWords: 4));
        int FreeGaps(int start, int end) => Enumerable.Range(start, end - start).Count(gap => !paragraph.Codes.Binds(gap));
        Assert.All(cuts.Prepend(0).Zip(cuts.Append(paragraph.Length), FreeGaps), gaps => Assert.InRange(gaps, 0, 4));
        Assert.DoesNotContain(cuts, paragraph.Codes.Binds);
    }

    /// <summary>Codes lie in order, spans have two ends, and no cut or move takes a code apart.</summary>
    private static void Lex(byte[] input)
    {
        var marked = MarkedText.Parse(Encoding.UTF8.GetString(input));
        int[] bounds = [0, .. marked.Codes.SelectMany(code => new[] { code.Start, code.End }), marked.Line.Length];
        Assert.Equal(bounds.Order(), bounds);
        Assert.All(marked.Codes, code => Assert.Same(code, code.Partner is null ? code : code.Partner.Partner));
        Assert.Subset(marked.Codes.ToHashSet(), marked.Codes.Select(code => code.Partner ?? code).ToHashSet());
        CutParagraph(input);
        var sentence = Sentence.Parse(marked.Line, TokenRules.ForNewModel(input.Length % 2 == 0));
        string moved = string.Concat(MovementTests.Reverser.Reorder(sentence, Passage.Of(sentence)).Render(sentence, []));
        Assert.All(marked.Codes, code => Assert.Contains(code.Written.Trim(), moved, StringComparison.Ordinal));
    }

    private static void UsePieceModel(byte[] input)
    {
        var sentence = Sentence.Parse(" abab <b>A\0é 😀 ba ", TokenRules.Raw);
        var pieces = new SentencePieces(sentence, PieceModelFile.Parse(input, "input"));
        Assert.InRange(pieces.CountsByToken().Sum(), 0, pieces.CodePointOffsets().Count());
    }

    /// <summary>A document that is read can be written with any words, and read again unless its encoding is a guess.</summary>
    private static Target Document(string extension, params string[] seeds) =>
        new($"{extension} document", Seeds(seeds), input =>
        {
            IDocument Read(byte[] bytes) =>
                DocumentFormats.Open(Rewriting.File("") with { Bytes = bytes }, DocumentFormats.Of(extension));

            byte[] written = Read(input).WithRandomWords(new Random(input.Length), ["a", " ", "<", "&", "\"", "\\", "%", "-->"]);
            Assert.Null(Utf8.IsValid(input) ? Record.Exception(() => Read(written)) : null);
        });

    private static string FormatOf(string fileName) =>
        fileName switch
        {
            "quoted.txt" => ".tsv",
            "hub.data" => ".jsonl",
            "two.xml" => ".xlf",
            _ => Path.GetExtension(fileName),
        };

    private static void ParseEvents(byte[] input)
    {
        var parser = new EventParser((EventFormat)(input.Length % 4), weighted: true);
        foreach (TextLine line in new LineReader(Open(input)).ReadWithLocations())
        {
            parser.Parse(line);
        }
    }

    /// <summary>Notes one crash for each place in our code, and returns how many inputs it tried.</summary>
    private int Fuzz(Target target, TimeSpan duration, ConcurrentDictionary<string, string> crashes)
    {
        var random = new Random(1);
        var clock = Stopwatch.StartNew();
        int tries = 0;
        for (; tries < ShortRound || clock.Elapsed < duration; tries++)
        {
            byte[] input = Mutator.Mutate(target.Seeds[tries % target.Seeds.Length], random);
            Exception? crash = Record.Exception(() => target.Parse(input));
            if (crash is not (null or InputException or ConfigurationException))
            {
                string place = crash.StackTrace!.Split('\n').First(frame => frame.Contains("MtPrep"));
                string shown = input.Length < 1500 ? Encoding.UTF8.GetString(input) : "";
                crashes.TryAdd(place, $"{target.Name}, try {tries}: {crash.GetType().Name} {crash.Message}{place}\n{shown}");
            }
        }

        log.WriteLine($"{target.Name}: {tries} inputs");
        return tries;
    }

    private IEnumerable<Target> Targets()
    {
        foreach (IGrouping<string, string> format in SavedCorpora.Files.GroupBy(file => FormatOf(file.Key), file => file.Value))
        {
            yield return new(format.Key, Seeds(format), input => ReadPairs(input, format.Key));
        }

        static string KindOf(string name) => name.Contains("parquet") ? "Parquet" : "archives";
        foreach (IGrouping<string, string> kind in ContainerTests.Names.GroupBy<string, string>(KindOf))
        {
            yield return new(kind.Key, [.. kind.Select(ContainerTests.ContentOf)], input => ReadPairs(input, kind.Key));
        }

        // A sheet is damaged under a correct checksum, which would otherwise catch all.
        ILookup<bool, (string Name, byte[] Content)> parts = Packing
            .Unzip(Packing.Fixture("xlsxwriter.xlsx"))
            .ToLookup(part => part.Name.EndsWith("sheet2.xml", StringComparison.Ordinal));
        (string sheetName, byte[] sheet) = parts[true].Single();
        yield return new("xlsx", [sheet], input => ReadPairs(Packing.Zip([.. parts[false], (sheetName, input)]), "xlsx"));

        const string Naacl =
            "<s snum=1> L'été, צה״ל 👨‍👩‍👧 ខ្មែរ voir <a href=\"x\">{0}</a> "
            + "%(n)s www.example.org a@example.org </s> ||| <s snum=1> It's </s>\n";
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.UTF32, Encoding.Latin1];
        yield return new(
            "encodings and tokens",
            [.. encodings.Select(e => e.GetBytes(Naacl))],
            input => ReadPairs(input, "text")
        );
        yield return new(
            "CoNLL-U",
            Seeds("# a\n1-2\tdu\t_\t_\t_\t_\t_\t_\t_\t_\n1\tde\t_\tADP\t_\t_\t_\t_\t_\t_\n2\tle\t_\tDET\t_\t_\t_\t_\t_\t_\n\n"),
            input => Treebank.Read(_scratch.Write("treebank", input), Deaf)
                .ForEach(sentence => sentence.Contracted().ToPassage(TokenRules.Spaced))
        );
        yield return new("events", Seeds("2 A f=1.5 g:2 w=x 3:1 # c\n1 B 1:2 4:-1e3\n"), ParseEvents);

        string guess = _scratch.Write("guess", "0-0\n1-1\n2-2\n");
        yield return new("gold", Seeds("0-0 1p2 3?1\n\n2-2:0.5 ||| 1\n", "1 1 1 S\n1 2 0 P 0.5\n3 2 2\n"), input =>
            new EvaluateJob { Gold = _scratch.Write("gold", input), Links = guess, Output = _scratch["scores"] }.Run(Work.Silent)
        );

        ShardFiles links = _linked.Cache.ShardsOf("links", key: default, _linked.Corpus.Layout);
        yield return new(
            "Pharaoh and A3",
            Seeds("0-0 1-1\n0-0\n", "# Sentence pair (1) x\nx y\nNULL ({ }) a ({ 1 }) b ({ 2 })\n"),
            input =>
                ImportedLinks.Convert(() => new LineReader(Open(input)), _linked.Corpus, mayHaveMore: false, links, Work.Silent)
        );
        yield return new("dictionary", Seeds("un chat\ta cat\t2.5\nun one\n"), input =>
            BilingualDictionary.Read(Open(input), TokenRules.Raw, Work.Silent.Monitor)
        );
        yield return new(
            "glossary",
            Seeds(
                "un chat\ta cat\t0.5\t3\t\"tom, cat (20%) | puss (10%)\"\n",
                """{"source":"un chat","target":"a cat","others":[{"target":"puss"}]}""",
                """<martif xml:lang="fr"><termEntry><langSet xml:lang="fr"><tig><term>chat</term></tig></langSet>"""
                    + """<langSet xml:lang="en"><tig><term>cat</term></tig></langSet></termEntry></martif>"""
            ),
            input => BilingualDictionary.Read(Open(input), TokenRules.Raw, Work.Silent.Monitor)
        );

        string modelPath = Repository.File("tests/Fixtures/v1/run.mtprep");
        var model = LoadedModel.Load(modelPath, tokenized: false);
        var source = new CorpusOptions { Source = [_scratch.Write("source", "un chat\n")] };
        var reranker = new Reranker(model.Scorer, source, model.Tokens, Work.Silent);
        yield return new("n-best", Seeds("0 ||| a cat ||| f= 1 ||| -2.5 ||| 0-0\n0 ||| in ||| f= 1 ||| 3\n"), input =>
        {
            using var output = OutputFile.Create(_scratch["reranked"]);
            reranker.Rerank(_scratch.Write("nbest", input), new RerankingWeights(Score: 0.2, Length: 0), output);
        });
        yield return new(
            "YAML, templates and patterns",
            Seeds(Directory.GetFiles(Repository.File("config"), "*.yaml").Order().Select(File.ReadAllText)),
            input => OptionYaml.Format(ConfigFile.Load(_scratch.Write("config", input), [], ModelKinds.BuiltIn).Shared)
        );
        yield return PartsOf(modelPath);
        yield return PartsOf(Repository.File("tests/Fixtures/v2/run.mtprep"));
        yield return PartsOf(Repository.File("tests/Fixtures/v2/tree.mtprep"));
        yield return PartsOf(Repository.File("tests/Fixtures/v2/gold.mtprep"));
        yield return PartsOf(Repository.File("tests/Fixtures/v2/filter.mtprep"));
        yield return PartsOf(Repository.File("tests/Fixtures/v3/run.mtprep"));

        var carrier = new TagCarrier(model.Placer, escapes: true);
        byte[][] marked = Seeds(Enum.GetValues<Dialect>().SelectMany(dialect =>
        {
            var writer = new MarkupWriter(dialect, _ => ("l'eau de Paris &#233; <0/>", "the water &lt;"));
            return Enumerable.Range(0, 10).Select(_ => writer.Next()).Select(sample => $"{sample.Line}¦{sample.Translation}");
        }));
        yield return new("lexer", marked, Lex);
        yield return new("markup", marked, input =>
        {
            string[] sides = Encoding.UTF8.GetString(input).Split('¦');
            TransferPrinter.WriteJson(new LineBuffer(), TaggedPair.Of(new(sides[0], sides[^1], default), carrier));
        });
        yield return new("paragraphs", Seeds("M. Roy dit : « Va (vite) ! » 3.5 % <b>l'an</b>. „Ja.“ 雨。「私」"), CutParagraph);
        yield return Document(".txt", PlainTests.Letter, PlainTests.Table);
        yield return Document(".html", HtmlDocumentTests.Page);
        yield return Document(".md", MarkdownDocumentTests.Page);
        yield return Document(".srt", SubtitleTests.Srt, SubtitleTests.WebVtt);
        yield return Document(".xlf", XliffDocumentTests.Version1, XliffDocumentTests.Version2);
        yield return Document(".po", PoDocumentTests.Catalogue, PoDocumentTests.Template);
        MadePieceModel[] pieceModels = [new(), new() { IsBpe = true }, new() { LowersA = true }];
        yield return new("SentencePiece", [.. pieceModels.Select(made => made.ToBytes())], UsePieceModel);
    }

    /// <summary>
    /// Each part is damaged under a correct checksum, which would otherwise catch all. Its first byte names it.
    /// </summary>
    private Target PartsOf(string modelPath)
    {
        KeyValuePair<string, ReadOnlyMemory<byte>>[] parts = [.. ModelFile.Read(modelPath, out int version)];
        string name = $"{Path.GetFileName(modelPath)}, version {version}";
        void Use(byte[] input)
        {
            using (var file = OutputFile.Create(_scratch[name]))
            {
                ModelFile.Write(file, [new(parts[input.FirstOrDefault() % parts.Length].Key, input.Skip(1).ToArray())], version);
                file.Commit();
            }

            UseModel(ModelBundle.Load(_scratch[name]));
        }

        return new Target(name, [.. parts.Select((part, index) => (byte[])[(byte)index, .. part.Value.Span])], Use);
    }

    private sealed record Target(string Name, byte[][] Seeds, Action<byte[]> Parse);
}
