using MtPrep.Text.Subwords;
using MtPrep.Text.Tokens;

namespace MtPrep.Tests;

public sealed class SubwordTests : IDisposable
{
    private const string UserDefined = "--user_defined_symbols=<b>,<b>>,ﬁ,ent,▁▁,😀";

    private static readonly string[] Hostile =
    [
        " ", "  ", "\t", "\r", "\0", "\u0001", "\u007F", "\u0085", "\u00A0", "\u00AD", "\u200B", "\u200D", "\u2028", "\u3000",
        "\uFEFF", "\uFFFD", "▁", "ＡＢ", "ｶﾞ", "ﬁ", "ﷺ", "½", "¨", "…", "İ", "e\u0301", "\u0301\u0323", "\u1112\u1161\u11AB", "😀",
        "👨‍👩‍👧", "𝐀", "京都", "<b>", ">", "<s>", "<unk>", "<0x41>", "le", "ab", "ou", "-", "ment", "the", "ll", "l", "2024",
    ];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [SlowTheory]
    [InlineData(Spm.Unigram)]
    [InlineData(Spm.Bpe)]
    [InlineData(Spm.Unruly)]
    [InlineData($"{UserDefined} --byte_fallback --remove_extra_whitespaces=false --normalization_rule_name=nfkc_cf")]
    [InlineData($"{Spm.Bpe} {UserDefined} --normalization_rule_name=identity --allow_whitespace_only_pieces --split_digits")]
    [InlineData($"{Spm.Bpe} --treat_whitespace_as_suffix --byte_fallback --unk_id=3 --eos_id=0 --control_symbols=<2fr>")]
    [InlineData("--treat_whitespace_as_suffix --normalization_rule_tsv=rules.tsv")]
    public void Pieces_are_those_of_spm_encode(string flags) =>
        AssertSamePieces(Spm.Model(flags), [.. Spm.SamplePairs.Select(pair => pair.Source), .. RandomLines(Hostile, seed: 1)]);

    [ProgramFact("spm_train")]
    public void So_they_are_where_scores_tie_and_pieces_are_unused()
    {
        string[] letters = ["a", "b", "c", "▁"];
        for (int seed = 0; seed < 12; seed++)
        {
            var random = new Random(seed);
            bool isBpe = seed % 2 == 0;
            PieceKind[] kinds = [.. Enumerable.Repeat(PieceKind.Normal, 9), PieceKind.UserDefined];
            kinds[0] = isBpe ? PieceKind.Normal : PieceKind.Unused;
            string[] texts = [.. Enumerable.Range(0, 60).Select(_ => string.Concat(random.GetItems(letters, random.Next(1, 5))))];
            VocabularyEntry[] pieces =
            [
                .. from text in texts.Distinct()
                   select new VocabularyEntry(text, random.Next(-6, seed % 3) * 0.7f, kinds[random.Next(kinds.Length)]),
            ];
            var model = new MadePieceModel { Pieces = pieces, IsBpe = isBpe, LowersA = true };
            AssertSamePieces(_scratch.Write("made.model", model.ToBytes()), RandomLines([.. letters, " ", "A", "d"], seed));
        }
    }

    [Fact]
    public void A_piece_stands_for_its_characters_and_a_lone_mark_for_the_first_of_its_word()
    {
        PieceModel model = PieceModelFile.Parse(new MadePieceModel { LowersA = true }.ToBytes(), "made");
        var pieces = new SentencePieces(Sentence.Parse("  Ab   b😀, ab ", TokenRules.Raw), model);
        Assert.Equal(["▁ab", "▁", "b", "😀,", "▁ab"], pieces.Pieces.Select(piece => piece.Text));
        Assert.Equal([(2, 4), (7, 8), (7, 8), (8, 10), (11, 13)], pieces.CodePointOffsets());
        Assert.Equal([(0, 1), (1, 3), (3, 4), (3, 4), (4, 5)], Enumerable.Range(0, 5).Select(pieces.Of));
        Assert.Equal([1, 2, 1, 0, 1], pieces.CountsByToken());
    }

    [ProgramTheory("spm_train")]
    [InlineData("word")]
    [InlineData("char")]
    public void Other_types_of_model_are_refused(string type) =>
        AssertRefused(File.ReadAllBytes(Spm.Model($"--model_type={type}")), $"exactly: its type is {type}.");

    [Fact]
    public void So_is_a_model_that_cannot_be_followed_exactly()
    {
        var model = new MadePieceModel();
        AssertRefused((model with { Normalizer = MadePieceModel.Field(7, 1) }).ToBytes(), "case encoding");
        AssertRefused((model with { Normalizer = MadePieceModel.Field(5, 0) }).ToBytes(), "does not write spaces as ▁");
        AssertRefused((model with { IsBpe = true, Pieces = [new("a", 0, PieceKind.Unused)] }).ToBytes(), "marked as unused");
        byte[] caseEncodingOff = (model with { Normalizer = MadePieceModel.Field(7, 0) }).ToBytes();
        Assert.Equal(1, PieceModelFile.Parse(caseEncodingOff, "made").Count("ab"));
    }

    [Fact]
    public void A_file_of_another_kind_or_one_cut_short_is_named_as_such()
    {
        AssertRefused([], "is empty");
        AssertRefused([.. "<unk>\t0\n▁the\t-3.5\n"u8], "is text");
        AssertRefused(File.ReadAllBytes(Repository.File("tests/Fixtures/v2/run.mtprep")), "is an MtPrep model");
        AssertRefused(new MadePieceModel { Pieces = [new("<unk>", 0, PieceKind.Normal)] }.ToBytes(), "damaged");
        byte[] whole = new MadePieceModel().ToBytes();
        Assert.All(Enumerable.Range(0, whole.Length), length => AssertRefused(whole[..length], "Give the .model file"));
    }

    private static string[] RandomLines(string[] parts, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, 1000).Select(line => string.Concat(random.GetItems(parts, line % 25)))];
    }

    private static void AssertSamePieces(string path, string[] lines)
    {
        PieceModel model = PieceModelFile.Load(path);
        string[] ours = [.. lines.Select(line => string.Join(' ', model.Encode(line).Select(piece => piece.Text)))];
        Assert.Equal(Spm.Encode(path, lines), ours, StringComparer.Ordinal);
    }

    private static void AssertRefused(byte[] file, string reason)
    {
        string message = Assert.Throws<InputException>(() => PieceModelFile.Parse(file, "vocab.spm")).Message;
        Assert.StartsWith("vocab.spm: ", message);
        Assert.Contains(reason, message);
    }
}
