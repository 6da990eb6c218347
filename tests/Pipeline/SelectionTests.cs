using MtPrep.Pipeline.Corpus;
using MtPrep.Text.Tokens;

namespace MtPrep.Tests;

public sealed class SelectionTests
{
    [Theory]
    [InlineData("L'été, déjà !", "l’ÉTÉ  de\u0301ja\u0300")]
    [InlineData("« Oui » — dit-il…", "\"oui\", dit il.")]
    [InlineData("e-mail", "E mail")]
    [InlineData("COVID-19", "covid 19")]
    [InlineData("in 1990, 25 of them", "in 1990 , 25 of them .")]
    [InlineData("東京 に 行く 。", "東京に行く")]
    [InlineData("ΟΔΟΣ Α", "οδόςα", false)]
    [InlineData("ΟΔΟΣ Α", "οδοσα")]
    [InlineData("Straße", "STRASSE")]
    [InlineData("1.5 mg", "15 mg", false)]
    [InlineData("1.5", "1-5", false)]
    [InlineData("1 5", "15", false)]
    [InlineData("-5 degrees", "5 degrees", false)]
    [InlineData("add .5 mg", "add 5 mg", false)]
    [InlineData("5%", "5", false)]
    [InlineData("$5", "€5", false)]
    [InlineData("C#", "C++", false)]
    [InlineData("côte", "cote", false)]
    [InlineData("?", "…", false)]
    public void Texts_are_the_same_if_they_differ_only_in_case_spacing_or_punctuation(string a, string b, bool same = true)
    {
        var loose = new LooseText();

        Assert.Equal(same, loose.Hash(a) == loose.Hash(b));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(200)]
    public void Drawing_in_rounds_gives_what_a_whole_shuffle_would(int keptOneIn)
    {
        var random = new Random(keptOneIn);
        Candidate[] pairs =
        [
            .. Enumerable.Range(0, 20_000)
                .Select(number => new Candidate(number, new((ulong)random.Next(1, 500), (ulong)random.Next(1, 500)))),
        ];
        List<Candidate> expected = [];
        foreach (Candidate pair in pairs.Where(pair => pair.Number % keptOneIn == 0).OrderBy(pair => pair.Rank))
        {
            ulong[] taken = [.. expected.SelectMany(earlier => new[] { earlier.Sides.Source, earlier.Sides.Target })];
            expected.AddRange(expected.Count == 50 || taken.ContainsAny(pair.Sides.Source, pair.Sides.Target) ? [] : [pair]);
        }

        var options = new SelectionOptions { HoldOutDev = 20, HoldOutTest = 30 };
        var drawn = HeldOutPairs.Draw(options.HeldOutSets, pairs, numbers => numbers.Where(number => number % keptOneIn == 0));

        Assert.Equal(
            expected.Select((pair, rank) => (pair.Number, rank < 30 ? CleaningVerdict.HeldOutTest : CleaningVerdict.HeldOutDev)),
            drawn.Verdicts.Select(pair => (pair.Key, pair.Value)));
    }
}
