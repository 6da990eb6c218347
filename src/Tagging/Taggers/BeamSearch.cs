using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MtPrep.MaxEnt;

namespace MtPrep.Tagging;

/// <summary>Finds the likeliest tags from left to right, keeping a few sequences at each word. One for each thread.</summary>
internal sealed class BeamSearch(Tagger tagger)
{
    /// <summary>A sequence this many nats behind the best is dropped even when the beam has room.</summary>
    private const float Margin = 7;

    private readonly FeatureExtractor _extractor = new(tagger.Templates, tagger.Attributes);
    private readonly float[] _wordScores = new float[tagger.Model.Outcomes.Count];
    private readonly float[] _scores = new float[tagger.Model.Outcomes.Count];
    private readonly Hypothesis[] _next = new Hypothesis[tagger.Beam];
    private readonly List<Hypothesis> _lattice = [];
    private int _nextCount;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public string[] Best(Passage passage)
    {
        _lattice.Clear();
        _lattice.Add(new Hypothesis(0, tagger.History.Start, tagger.History.Start, Parent: -1));
        int first = 0;
        for (int position = 0; position < passage.Length; position++)
        {
            int[] allowed = tagger.AllowedTags(passage.Words[position]);
            Array.Clear(_wordScores);
            if (allowed.Length > 1)
            {
                tagger.Model.AddScores(_extractor.Extract(passage, Focus.Item(position)), _wordScores);
            }

            _nextCount = 0;
            for (; first < _lattice.Count; first++)
            {
                Extend(first, allowed);
            }

            _lattice.AddRange(_next.AsSpan(0, _nextCount));
        }

        string[] tags = new string[passage.Length];
        for (int position = tags.Length - 1, at = first; position >= 0; position--, at = _lattice[at].Parent)
        {
            tags[position] = tagger.Model.Outcomes[_lattice[at].Tag];
        }

        return tags;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(int parent, int[] allowed)
    {
        Hypothesis from = CollectionsMarshal.AsSpan(_lattice)[parent];
        ReadOnlySpan<float> history = tagger.History.Scores(from.Older, from.Tag);
        Span<float> scores = _scores.AsSpan(0, allowed.Length);
        for (int k = 0; k < scores.Length; k++)
        {
            scores[k] = _wordScores[allowed[k]] + history[allowed[k]];
        }

        float logZ = LogSumExp(scores);
        for (int k = 0; k < scores.Length; k++)
        {
            float score = from.Score + scores[k] - logZ;
            if (_nextCount == 0 || score > _next[0].Score - Margin)
            {
                Offer(new Hypothesis(score, allowed[k], from.Tag, parent));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float LogSumExp(ReadOnlySpan<float> scores)
    {
        (float top, float sum) = (float.MinValue, 0);
        foreach (float score in scores)
        {
            top = float.MaxNative(top, score);
        }

        foreach (float score in scores)
        {
            sum += MathF.Exp(score - top);
        }

        return top + MathF.Log(sum);
    }

    /// <summary>Keeps the beam sorted, best first. Of two sequences that end in the same two tags, only the better can win.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(Hypothesis offer)
    {
        int slot = 0;
        while (slot < _nextCount && (_next[slot].Tag != offer.Tag || _next[slot].Older != offer.Older))
        {
            slot++;
        }

        slot = Math.Min(slot, _next.Length - 1);
        if (slot < _nextCount && _next[slot].Score >= offer.Score)
        {
            return;
        }

        for (_nextCount = Math.Max(_nextCount, slot + 1); slot > 0 && _next[slot - 1].Score < offer.Score; slot--)
        {
            _next[slot] = _next[slot - 1];
        }

        _next[slot] = offer;
        while (_next[_nextCount - 1].Score < _next[0].Score - Margin)
        {
            _nextCount--;
        }
    }

    private readonly record struct Hypothesis(float Score, int Tag, int Older, int Parent);
}
