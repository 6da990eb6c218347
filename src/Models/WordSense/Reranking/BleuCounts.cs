using System.Runtime.CompilerServices;

namespace MtPrep.Models.WordSense.Reranking;

/// <summary>What BLEU needs to know of a translation. A corpus's counts are the sum of its sentences'.</summary>
internal struct BleuCounts
{
    private const int MaxOrder = 4;

    private ByOrder _matches;
    private ByOrder _ngrams;
    private long _referenceLength;

    /// <summary>
    /// Papineni et al. (2002), in percent, unsmoothed: min(1, exp(1 − r/c)) · exp(Σₙ ln pₙ / 4), where pₙ is the share of
    /// n-grams that match, c the length of the translations and r that of the references.
    /// </summary>
    public readonly double Bleu()
    {
        double logPrecisions = 0;
        for (int order = 0; order < MaxOrder; order++)
        {
            if (_matches[order] == 0)
            {
                return 0;
            }

            logPrecisions += Math.Log((double)_matches[order] / _ngrams[order]);
        }

        double logBrevityPenalty = Math.Min(0, 1 - ((double)_referenceLength / _ngrams[0]));
        return 100 * Math.Exp(logBrevityPenalty + (logPrecisions / MaxOrder));
    }

    public static BleuCounts Of(string[] translation, string[] reference)
    {
        var counts = new BleuCounts { _referenceLength = reference.Length };
        for (int n = 1; n <= MaxOrder; n++)
        {
            counts._ngrams[n - 1] = Math.Max(0, translation.Length - n + 1);
            counts._matches[n - 1] = Matches(translation, reference, n);
        }

        return counts;
    }

    public void Add(in BleuCounts other)
    {
        _referenceLength += other._referenceLength;
        for (int order = 0; order < MaxOrder; order++)
        {
            _matches[order] += other._matches[order];
            _ngrams[order] += other._ngrams[order];
        }
    }

    /// <summary>An n-gram matches at most as often as the reference has it.</summary>
    private static int Matches(string[] translation, string[] reference, int n)
    {
        var available = NgramCounts(reference, n).ToDictionary();
        return NgramCounts(translation, n).Sum(ngram => Math.Min(ngram.Value, available.GetValueOrDefault(ngram.Key)));
    }

    // A word may hold a space, but never a line feed.
    private static IEnumerable<KeyValuePair<string, int>> NgramCounts(string[] words, int n) =>
        Enumerable.Range(0, Math.Max(0, words.Length - n + 1)).CountBy(start => string.Join('\n', words, start, n));

    /// <summary>A count for unigrams, bigrams and so on.</summary>
    [InlineArray(MaxOrder)]
    private struct ByOrder
    {
        private long _first;
    }
}
