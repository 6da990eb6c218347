using MtPrep.Alignment.Words;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Loading;

/// <summary>Watches the first pairs that a saved model is given, for sources in its target language and the reverse.</summary>
internal sealed class DirectionSigns(LoadedModel model, IMonitor monitor)
{
    private const int SamplePairs = 100;

    /// <summary>By so many words must a side lean to the other language.</summary>
    private const int Margin = 2;

    private int _pairs;
    private int _reversed;
    private int _forward;
    private Location? _firstReversed;

    /// <summary>Passes the pairs on, and warns when enough have been seen.</summary>
    public IEnumerable<TextPair> Watch(IEnumerable<TextPair> pairs) => pairs.Sampling(SamplePairs, Count, Judge);

    public void Check(IEnumerable<TextPair> pairs)
    {
        foreach (TextPair pair in pairs.Take(SamplePairs))
        {
            Count(pair);
        }

        Judge();
    }

    /// <summary>The words that are commoner in one language, less those that are commoner in the other.</summary>
    private static int Leaning(Sentence text, WordInventory towards, WordInventory from) =>
        text.Words.Where(word => word.Any(char.IsLetter)).Sum(word => RarityIn(from, word).CompareTo(RarityIn(towards, word)));

    private static float RarityIn(WordInventory language, string word) =>
        language.Words.Find(word) is not Vocabulary.Unknown and int id
            ? language.Rarity[WordInventory.WordLevel][id]
            : float.PositiveInfinity;

    private void Count(TextPair pair)
    {
        (WordInventory source, WordInventory target) = (model.Aligner.Model.Source, model.Aligner.Model.Target);
        int ofSource = Leaning(model.Parse(pair.Source), towards: source, from: target);
        int atHome = Math.Max(ofSource, Leaning(model.Parse(pair.Target), towards: target, from: source));
        _pairs++;
        _forward += atHome >= Margin ? 1 : 0;
        if (atHome <= -Margin)
        {
            _reversed++;
            _firstReversed ??= pair.Location;
        }
    }

    private void Judge()
    {
        if (_reversed > _forward && _reversed >= _pairs / 4)
        {
            monitor.Warn(
                $"{_firstReversed}: the languages are the reverse of the model's, in {_reversed} of the first {_pairs} pairs. "
                    + "Swap `source` and `target`, or the order of `columns`, or of `source_language` and `target_language`."
            );
        }
    }
}
