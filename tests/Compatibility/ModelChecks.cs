using MtPrep;

namespace Compatibility;

/// <summary>Models saved by the release give the answers that were saved with them.</summary>
internal static class ModelChecks
{
    private const string Source = "Le taux d'intérêt monte.";

    public static async Task RunAsync(Fixtures fixtures)
    {
        MtPrepModel model = fixtures.Model("run");
        await CheckPreparedLinesAsync(model, fixtures);
        await CheckLinksAsync(model, fixtures.Pairs, fixtures.Lines("run.align.txt"));
        CheckScores(model, fixtures);
        CheckReordering(model);
        CheckAlignedTokens(model);
        CheckOptions(fixtures);

        MtPrepModel model3 = fixtures.Model("model3");
        await CheckLinksAsync(model3, fixtures.Pairs, fixtures.Lines("model3.align.txt"));
    }

    private static async Task CheckPreparedLinesAsync(MtPrepModel model, Fixtures fixtures)
    {
        string[] expected = fixtures.Lines("run.prep.txt");
        Expect.Sequence(expected, fixtures.Input.Select(line => model.Prepare(line).ToString()));

        PreparedText[] streamed = await model.PrepareAsync(fixtures.Input.ToAsyncEnumerable()).ToArrayAsync();
        Expect.Sequence(expected, streamed.Select(text => text.ToString()));
    }

    private static async Task CheckLinksAsync(MtPrepModel model, SentencePair[] pairs, string[] answers)
    {
        WordAlignment[] streamed = await model.AlignAsync(pairs.ToAsyncEnumerable()).ToArrayAsync();
        foreach ((int index, SentencePair pair) in pairs.Index())
        {
            string[] fields = answers[index].Split(" ||| ");
            string links = fields[0];
            string score = fields[1];

            WordAlignment alignment = model.Align(pair.Source, pair.Target);
            Expect.Equal(links, alignment.ToString());
            Expect.Sequence(links.Split(' '), alignment.Links.Select(link => $"{link.Source}-{link.Target}"));
            Expect.Near(score, alignment.Score);
            Expect.Sequence(alignment.Links, streamed[index].Links);
        }
    }

    private static void CheckScores(MtPrepModel model, Fixtures fixtures)
    {
        foreach ((SentencePair pair, string answer) in fixtures.Pairs.Zip(fixtures.Lines("run.score.txt")))
        {
            PairScore score = model.Score(pair.Source, pair.Target);
            string[] columns = answer.Split('\t');
            Expect.Near(columns[0], score.WithContext);
            Expect.Near(columns[1], score.WithoutContext);
        }
    }

    private static void CheckReordering(MtPrepModel model)
    {
        PreparedText reordered = model.Reorder(Source);
        Expect.Sequence(["Le intérêt taux monte."], reordered.Segments);
        Expect.Sequence(["Le", "taux", "d'", "intérêt", "monte", "."], reordered.Tokens.Select(token => token.Text));
        Expect.Sequence([0, 3, 1, 4, 5], reordered.Permutation);
    }

    private static void CheckAlignedTokens(MtPrepModel model)
    {
        WordAlignment alignment = model.Align(Source, "The interest rate rises.");
        Expect.Sequence([0, 3, 8, 10, 18, 23], alignment.SourceTokens.Select(token => token.Start));
        Expect.Sequence([0, 4, 13, 18, 23], alignment.TargetTokens.Select(token => token.Start));
    }

    private static void CheckOptions(Fixtures fixtures)
    {
        var options = new ModelOptions { MaxWords = 1, Tokenized = true };
        Expect.True(options.Tokenized && options.MaxWords == 1);

        PreparedText segmented = fixtures.Model("run", options).Segment(Source);
        Expect.Sequence(Source.Split(' '), segmented.Segments);
        Expect.Sequence([1, 2, 3], segmented.Cuts);
    }
}
