using MtPrep.Alignment.Rescoring;

namespace MtPrep.Alignment.Gold;

/// <summary>A Gaussian prior on a link model's weights. Each kind of weight has a multiple of one variance.</summary>
internal static class LinkPrior
{
    /// <summary>The shared weights are few and every event bears on them, so their prior is wide and fixed.</summary>
    private const double SharedVariance = 1.5;

    /// <summary>Conventions attach words by what stands beside them, so such templates differ most from word to word.</summary>
    private const double SparseTemplateFactor = 4;

    /// <summary>1/σ² for each weight of a padded matrix.</summary>
    public static double[] Precisions(LinkFeatures features, double variance)
    {
        double[] columns = [.. Enumerable.Range(0, features.Width).Select(column => FactorOf(features, column))];
        IEnumerable<double> ofTraits =
            from key in features.Source.Known.Concat(features.Target.Known)
            from column in columns
            select 1 / (variance * FactorOf(WordTraits.TraitOf(key)) * column);
        return [.. columns.Select(_ => 1 / SharedVariance), .. ofTraits];
    }

    private static double FactorOf(LinkFeatures features, int column) =>
        column < features.Templates.Count && features.Templates[column].IsSparse ? SparseTemplateFactor : 1;

    private static double FactorOf(Trait trait) =>
        trait switch
        {
            Trait.Word => 8,
            Trait.Ending => 2,
            _ => 1,
        };
}
