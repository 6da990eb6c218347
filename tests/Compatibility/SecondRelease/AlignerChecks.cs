using MtPrep;

namespace Compatibility;

/// <summary>An aligner of format version 2 gives its answers, learns more, is saved, and writes its tables.</summary>
internal static class AlignerChecks
{
    public static void Run(Fixtures fixtures)
    {
        MtPrepModel model = fixtures.Model("run");
        string[] links = [.. fixtures.Lines("run.align.txt").Select(line => line.Split(" ||| ")[0])];
        model.Save("saved.mtprep");
        Expect.Sequence(links, LinksOf(MtPrepModel.Load("saved.mtprep"), fixtures.Pairs));

        CheckUpdate(model);
        CheckLinkModel(model, fixtures);
        CheckLexicons(model);
    }

    private static IEnumerable<string> LinksOf(MtPrepModel model, SentencePair[] pairs) =>
        pairs.Select(pair => model.Align(pair.Source, pair.Target).ToString());

    private static void CheckUpdate(MtPrepModel model)
    {
        SentencePair[] pairs = [new("le blaireau", "the badger"), new("le hérisson", "the hedgehog")];
        MtPrepModel updated = model.Update(Enumerable.Repeat(pairs, 10).SelectMany(both => both), CancellationToken.None);
        Expect.Equal("0-1 1-0", updated.Align("blaireau hérisson", "hedgehog badger").ToString());
    }

    /// <summary>The gold is the answers of the fixture that has a link model.</summary>
    private static void CheckLinkModel(MtPrepModel model, Fixtures fixtures)
    {
        SentencePair[] pairs = [.. Enumerable.Repeat(fixtures.Pairs, 5).SelectMany(all => all)];
        string[] gold = [.. LinksOf(fixtures.Model("gold"), pairs)];
        LinkModelResult result = model.LearnLinkModel(pairs, gold, CancellationToken.None);
        Expect.True(result.Helps);
        Expect.Near("0.0826", result.ErrorRateWithout);
        Expect.True(result.ErrorRateWith < result.ErrorRateWithout);
        Expect.Equal(gold[0], LinksOf(result.Model, pairs).First());
    }

    private static void CheckLexicons(MtPrepModel model)
    {
        Expect.Sequence([0, 1], [(int)LexiconDirection.Forward, (int)LexiconDirection.Reverse]);
        model.SaveMosesLexicon("lex.f2e", LexiconDirection.Forward, [new("Le taux", "The rate")], CancellationToken.None);
        Expect.Sequence(["The Le 1", "rate taux 1"], File.ReadLines("lex.f2e"));

        model.SaveMosesLexicon("lex.e2f", LexiconDirection.Reverse);
        Expect.True(File.ReadLines("lex.e2f").Any(line => line.StartsWith("taux rate ", StringComparison.Ordinal)));
    }
}
