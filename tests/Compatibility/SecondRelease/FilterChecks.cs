using MtPrep;

namespace Compatibility;

/// <summary>A saved filter gives the scores that were saved with it, and its reasons.</summary>
internal static class FilterChecks
{
    public static void Run(Fixtures fixtures)
    {
        MtPrepModel model = fixtures.Model("filter");
        foreach ((SentencePair pair, string score) in fixtures.Pairs.Zip(fixtures.Lines("filter.filter.txt")))
        {
            PairVerdict verdict = model.Judge(pair.Source, pair.Target);
            Expect.Near(score, verdict.Score);
            Expect.True(verdict is { IsKept: true, Reason: null });
            Expect.Equal(false, model.Judge(pair.Source, pair.Target, threshold: 100).IsKept);
        }

        string source = fixtures.Pairs[0].Source;
        Expect.Equal("untranslated", model.Judge(source, source).Reason);
    }
}
