using MtPrep.Alignment.Tables;
using MtPrep.Core.Workers;
using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Filtering;

/// <summary>Describes one pair at a time to the filter's classifier. One for each thread.</summary>
internal sealed class PairFeatures(TranslationTable table, Language sourceLanguage, Language targetLanguage)
{
    private static readonly WordFeatures OfSourceWords = new("source");
    private static readonly WordFeatures OfTargetWords = new("target");

    private readonly PairSide _source = new(sourceLanguage, targetLanguage);
    private readonly PairSide _target = new(targetLanguage, sourceLanguage);
    private readonly Associations _associations = new(table);
    private readonly FeatureBag _bag = new();

    /// <summary>All that they know of the corpus comes from the aligner's table.</summary>
    public static Pool<PairFeatures> PoolFor(TranslationTable table)
    {
        var source = new Language(table.Source);
        var target = new Language(table.Target);
        return new Pool<PairFeatures>(() => new PairFeatures(table, source, target));
    }

    /// <summary>Takes a pair that can be aligned. The result is valid until the next.</summary>
    public FeatureBag Of(Sentence source, Sentence target)
    {
        _source.Load(source);
        _target.Load(target);
        _associations.Find(_source, _target);

        _bag.Clear();
        OfSourceWords.AddTo(_bag, _source, _target);
        OfTargetWords.AddTo(_bag, _target, _source);
        SurfaceFeatures.AddTo(_bag, source, target);
        return _bag;
    }
}
