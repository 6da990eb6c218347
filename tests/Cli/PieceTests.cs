using System.Text.Json;
using MtPrep.Core.Storage;
using MtPrep.Models.Segmentation;
using MtPrep.Pipeline.Applying;
using MtPrep.Text.Subwords;
using MtPrep.Text.Tokens;

namespace MtPrep.Tests;

public sealed class PieceTests : IDisposable
{
    private readonly Scratch _scratch = new();

    /// <summary>Three pairs of the sample at a time, so that they need cutting.</summary>
    private static SentencePair[] LongPairs { get; } =
    [
        .. from pairs in Spm.SamplePairs.Take(300).Chunk(3)
           select new SentencePair(string.Join(' ', pairs.Select(p => p.Source)), string.Join(' ', pairs.Select(p => p.Target))),
    ];

    private static string SourceModel => Spm.Model(Spm.Unigram);

    private static string TargetModel => Spm.Model(Spm.Unruly);

    private static string[] BothModels => ["--source-pieces", SourceModel, "--target-pieces", TargetModel];

    public void Dispose() => _scratch.Dispose();

    [ProgramFact("spm_train")]
    public void Pieces_are_linked_where_the_tokens_that_they_overlap_are()
    {
        SentencePair[] pairs = [.. Spm.SamplePairs, new("  ﬁn 😀😀 de l'eau\u200B ", "end of the ½ water"), new("", "alone")];
        string corpus = Write(pairs);
        string[] trained = _scratch.Run(["align", "-i", corpus, "--save", "m", .. BothModels]).Lines;
        JsonElement[] records = Json(_scratch.Run(["align", "-i", corpus, "--model", "m", "--format", "jsonl", .. BothModels]));

        Assert.Equal(Spm.Encode(SourceModel, pairs.Select(pair => pair.Source)), Lines(records, "source_pieces"));
        Assert.Equal(Spm.Encode(TargetModel, pairs.Select(pair => pair.Target)), Lines(records, "target_pieces"));
        Assert.Equal(trained, records.Select(PlainLinks));
        Assert.All(records, record =>
        {
            var expected =
                from link in Pairs(record, "links").Zip(Numbers(record, "probabilities"))
                from source in Overlapping(record, "source", link.First[0])
                from target in Overlapping(record, "target", link.First[1])
                group link.Second by (source, target) into same
                orderby same.Key
                select (same.Key, same.Max());
            var links = Pairs(record, "piece_links").Select(link => (link[0], link[1]));
            Assert.Equal(expected, links.Zip(Numbers(record, "piece_probabilities")));
        });

        var options = new ModelOptions { SourcePieceModel = SourceModel, TargetPieceModel = TargetModel };
        var model = MtPrepModel.Load(_scratch["m"], options);
        Assert.Equal(trained, pairs.Select(pair => model.AlignPieces(pair.Source, pair.Target).ToString()));
    }

    [Fact]
    public void A_side_with_no_model_keeps_its_tokens()
    {
        string pieces = _scratch.Write("made", new MadePieceModel().ToBytes());
        string[] align = ["align", "--model", SampleRun.Model, "--probabilities", "--scores"];
        string[] words = _scratch.Pipe("chat ||| cat\n", align).Lines[0].Split(' ', 2);
        string LinksFrom(int target) => words[0].Replace("0-0:", $"0-{target}:");

        // The target's pieces are ▁, c, a and t.
        string expected = $"{string.Join(' ', Enumerable.Range(0, 4).Select(LinksFrom))} {words[1]}";
        Assert.Equal([expected], _scratch.Pipe("chat ||| cat\n", [.. align, "--target-pieces", pieces]).Lines);
    }

    [Fact]
    public void A_pair_of_enormous_tokens_keeps_its_line_and_gets_no_links()
    {
        string pieces = _scratch.Write("made", new MadePieceModel().ToBytes());
        string token = new('a', 100_000);
        string[] align = ["align", "--model", SampleRun.Model, "--source-pieces", pieces, "--target-pieces", pieces];
        Outcome outcome = _scratch.Pipe($"{token} ||| {token}\nab ||| ab\n", align);
        Assert.Equal(["", "0-0"], outcome.Lines);
        Assert.Contains("stdin:1: its tokens are so long", outcome.Errors);
    }

    [ProgramTheory("spm_train")]
    [InlineData("v1/run", "v1/run", Spm.Unigram, 5)]
    [InlineData("v1/run", "v2/run", Spm.Unigram, 4)]
    [InlineData("v1/run", "v2/run", Spm.Unruly, 9)]
    [InlineData("v2/tree", "v2/run", Spm.Unruly, 14)]
    public void Each_reordered_segment_fits_unless_it_is_one_token(string reorderer, string segmenter, string flags, int limit)
    {
        static ModelBundle Fixture(string name) => ModelBundle.Load(Repository.File($"tests/Fixtures/{name}.mtprep"));
        SegmentationModel segmentation = Fixture(segmenter).Require(SegmentationFormat.Part);
        Preparer both = Preparer.ForReordering(Fixture(reorderer)) with { Segmentation = segmentation };
        Preparer preparer = new LimitOverrides { MaxPieces = limit }.ApplyTo(both, PieceModelFile.Load(Spm.Model(flags)));
        Preparation[] prepared = [.. LongPairs.Select(pair => preparer.Prepare(Sentence.Parse(pair.Source, TokenRules.Raw)))];
        Assert.Contains(prepared, text => text.HasSwaps);

        int[] pieces = Spm.Count(Spm.Model(flags), prepared.SelectMany(text => text.Segments));
        IEnumerable<int> tokens = prepared.SelectMany(text =>
            text.Cuts.Prepend(0).Zip(text.Cuts.Append(text.Sentence.Length), (start, end) => end - start)
        );
        Assert.All(pieces.Zip(tokens), segment => Assert.True(segment.First <= limit || segment.Second == 1));
        Assert.Contains(limit, pieces);
    }

    [ProgramFact("spm_train")]
    public void Segment_cuts_only_what_is_over_loses_nothing_and_counts_the_tokens_that_cannot_fit()
    {
        const int Limit = 16;
        string model = Spm.Model(Spm.Bpe);
        string[] lines = [.. Spm.SamplePairs.Select(pair => pair.Source), "", "voir https://example.org/xyzxyzxyzxyzxyz ici"];
        _scratch.Write("lines", string.Join('\n', lines));
        string[] flags = ["-i", "lines", "--source-pieces", model, "--max-pieces", $"{Limit}"];
        Outcome outcome = _scratch.Run(["segment", "--model", SampleRun.Model, .. flags]);

        Assert.Equal(Spm.Count(model, lines).Select(count => count > Limit), outcome.Lines.Select(line => line.Contains("||")));
        Assert.Equal(lines, outcome.Lines.Select(line => line.Replace(" || ", " ")));
        Assert.Single(Spm.Count(model, outcome.Lines.SelectMany(line => line.Split(" || "))), count => count > Limit);
        Assert.Contains("1 segments are over 16 pieces", outcome.Errors);

        var library = MtPrepModel.Load(SampleRun.Model, new ModelOptions { SourcePieceModel = model, MaxPieces = Limit });
        Assert.Equal(outcome.Lines, lines.Select(line => library.Segment(line).ToString()));
    }

    [ProgramFact("spm_train")]
    public void Split_holds_each_side_to_its_own_pieces_and_counts_the_parts_that_are_still_over()
    {
        const int Limit = 24;
        string[] flags = ["-i", Write(LongPairs), "--max-pieces", $"{Limit}", "--format", "jsonl", .. BothModels];
        Outcome outcome = _scratch.Run(["split", "--model", SampleRun.Model, .. flags]);
        JsonElement[] parts = Json(outcome);
        int[] PiecesOf(string side, string model) => Spm.Count(model, parts.Select(part => part.GetProperty(side).GetString()!));
        int[] longer = [.. PiecesOf("source", SourceModel).Zip(PiecesOf("target", TargetModel), Math.Max)];

        int[] over = [.. parts.Where((_, index) => longer[index] > Limit).Select(part => part.GetProperty("pair").GetInt32())];
        int whole = over.Count(pair => parts.Count(part => part.GetProperty("pair").GetInt32() == pair) == 1);
        Assert.Contains($"{whole} had no safe cut and stay whole. {over.Length - whole} parts are still over.", outcome.Errors);
        Assert.InRange(over.Length, 1, parts.Length / 8);
        Assert.Contains(Limit, longer);
    }

    [Theory]
    [InlineData("align --source-pieces p --units words", "--units and --source-pieces")]
    [InlineData("segment --max-pieces 9", "Add --source-pieces")]
    [InlineData("prep --source-pieces p", "Add --max-pieces")]
    [InlineData("segment --source-pieces p --max-pieces 9 --max-words 9", "Drop one")]
    [InlineData("split --max-pieces 9", "Add --source-pieces")]
    [InlineData("split --target-pieces p", "Add --max-pieces")]
    [InlineData("split --source-pieces p --target-pieces p --max-pieces 9 --max-words 9", "both have one")]
    public void Flags_that_do_not_go_together_are_refused(string command, string message) =>
        _scratch.Run([.. command.Split(' '), "--model", SampleRun.Model]).Failed(2, message);

    [Fact]
    public void The_library_refuses_to_count_pieces_without_a_model()
    {
        Assert.Throws<ConfigurationException>(() => MtPrepModel.Load(SampleRun.Model, new ModelOptions { MaxPieces = 9 }));
        Assert.Throws<ConfigurationException>(() => MtPrepModel.Load(SampleRun.Model).AlignPieces("chat", "cat"));
    }

    private static JsonElement[] Json(Outcome outcome) => [.. outcome.Lines.Select(line => JsonElement.Parse(line))];

    private static IEnumerable<string> Lines(JsonElement[] records, string key) =>
        records.Select(record => string.Join(' ', record.GetProperty(key).EnumerateArray()));

    private static string PlainLinks(JsonElement record) =>
        string.Join(' ', Pairs(record, "piece_links").Select(link => $"{link[0]}-{link[1]}"));

    private static int[][] Pairs(JsonElement record, string key) => record.GetProperty(key).Deserialize<int[][]>()!;

    private static double[] Numbers(JsonElement record, string key) => record.GetProperty(key).Deserialize<double[]>()!;

    private static IEnumerable<int> Overlapping(JsonElement record, string side, int token)
    {
        int[] span = Pairs(record, $"{side}_offsets")[token];
        return from piece in Pairs(record, $"{side}_piece_offsets").Index()
               where piece.Item[0] < span[1] && span[0] < piece.Item[1]
               select piece.Index;
    }

    private string Write(SentencePair[] pairs) =>
        _scratch.Write("pairs", string.Concat(pairs.Select(pair => $"{pair.Source} ||| {pair.Target}\n")));
}
