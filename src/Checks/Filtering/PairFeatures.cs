using MtPrep.Alignment.Tables;
using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Filtering;

/// <summary>Describes one pair at a time to the filter's classifier. One for each thread.</summary>
internal sealed class PairFeatures(TranslationTable table, Language sourceLanguage, Language targetLanguage)
{
    private static readonly WordFeatures OfSourceWords = new("source");
    private static readonly WordFeatures OfTargetWords = new("target");

    private readonly Associations _associations = new(table);
    private readonly FeatureBag _bag = new();

    public PairSide Source { get; } = new(sourceLanguage, targetLanguage);

    public PairSide Target { get; } = new(targetLanguage, sourceLanguage);

    /// <summary>All that they know of the corpus comes from the aligner's table.</summary>
    public static Func<PairFeatures> MakerFor(TranslationTable table)
    {
        var source = new Language(table.Source);
        var target = new Language(table.Target);
        return () => new PairFeatures(table, source, target);
    }

    /// <summary>Takes a pair that can be aligned. The result is valid until the next.</summary>
    public FeatureBag Of(Sentence source, Sentence target)
    {
        Source.Load(source);
        Target.Load(target);
        _associations.Find(Source, Target);

        _bag.Clear();
        OfSourceWords.AddTo(_bag, Source, Target);
        OfTargetWords.AddTo(_bag, Target, Source);
        SurfaceFeatures.AddTo(_bag, source, target);
        return _bag;
    }

    /// <summary>Of two words of the last pair.</summary>
    public float AssociationOf(int source, int target) => _associations.Between[source, target];
}
