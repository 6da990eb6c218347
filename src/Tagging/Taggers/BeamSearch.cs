using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MtPrep.Tagging.Features;

namespace MtPrep.Tagging.Taggers;

/// <summary>Finds the likeliest tags from left to right, keeping a few sequences at each word. One for each thread.</summary>
internal sealed class BeamSearch(Tagger tagger)
{
    /// <summary>In a search for one sequence, any that is this many nats behind is dropped even when the beam has room.</summary>
    private const float Margin = 4;

    private readonly WordScorer _scorer = new(tagger);
    private readonly bool _isMarkov = tagger.Method == TaggerMethod.Memm;
    private readonly float[] _wordScores = new float[tagger.Model.Outcomes.Count];
    private readonly float[] _scores = new float[tagger.Model.Outcomes.Count];
    private readonly string[] _tags = [.. tagger.Model.Outcomes];
    private readonly List<Hypothesis> _lattice = [];
    private Hypothesis[] _next = [];
    private int _nextCount;
    private int _wanted;
    private float _margin;

    public string[] Best(Passage passage) => Backtrack(Search(passage, wanted: 1), passage.Length);

    public TagSequence[] Best(Passage passage, int count)
    {
        int first = Search(passage, count);
        double logZ = _isMarkov ? 0 : LogPartition(passage.Length);
        return
        [
            .. Enumerable
                .Range(first, Math.Min(count, _lattice.Count - first))
                .Select(end => new TagSequence(
                    Backtrack(end, passage.Length),
                    Math.Min(Math.Exp(_lattice[end].Score - logZ), 1)
                )),
        ];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float LogSumExp(ReadOnlySpan<float> scores, float top)
    {
        float sum = 0;
        foreach (float score in scores)
        {
            // Most tags are so far behind that they would not change a float's first four digits.
            sum +=
                score == top ? 1
                : score > top - 10 ? MathF.Exp(score - top)
                : 0;
        }

        return sum == 1 ? top : top + MathF.Log(sum);
    }

    /// <summary>Returns where the complete sequences start in the lattice, best first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Search(Passage passage, int wanted)
    {
        (_wanted, _margin) = (wanted, wanted == 1 ? Margin : float.PositiveInfinity);
        _next = _next.Length == wanted * tagger.Beam ? _next : new Hypothesis[wanted * tagger.Beam];
        _scorer.Load(passage);
        _lattice.Clear();
        _lattice.Add(new Hypothesis(0, tagger.History.Start, tagger.History.Start, Parent: -1));
        int first = 0;
        for (int position = 0; position < passage.Length; position++)
        {
            int[] allowed = ScoreWord(position);
            for (_nextCount = 0; first < _lattice.Count; first++)
            {
                Extend(first, allowed);
            }

            for (int k = 0; k < _nextCount; k++)
            {
                _lattice.Add(_next[k]);
            }
        }

        return first;
    }

    /// <summary>A word with one possible tag adds the same to every sequence, so it needs no score.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int[] ScoreWord(int position)
    {
        int[] allowed = _scorer.AllowedTags(position);
        _wordScores[allowed[0]] = 0;
        if (allowed.Length > 1)
        {
            _scorer.Score(position, _wordScores);
        }

        return allowed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(int parent, int[] allowed)
    {
        Hypothesis from = CollectionsMarshal.AsSpan(_lattice)[parent];
        ReadOnlySpan<float> history = tagger.History.Scores(from.Older, from.Tag);
        Span<float> scores = _scores.AsSpan(0, allowed.Length);
        float top = float.MinValue;
        for (int k = 0; k < scores.Length; k++)
        {
            top = float.MaxNative(top, scores[k] = _wordScores[allowed[k]] + history[allowed[k]]);
        }

        // A Markov model normalises at each word and remembers two tags; a CRF does neither.
        double start = from.Score - (_isMarkov ? LogSumExp(scores, top) : 0);
        float least = (float)((_nextCount == 0 ? top : Math.Max(top, _next[0].Score - start)) - _margin);
        for (int k = 0; k < scores.Length; k++)
        {
            if (scores[k] > least)
            {
                Offer(new Hypothesis(start + scores[k], allowed[k], _isMarkov ? from.Tag : 0, parent));
            }
        }
    }

    /// <summary>Keeps the beam sorted, best first. Of sequences that end alike, only as many as are wanted can matter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(Hypothesis offer)
    {
        int slot = 0;
        for (
            int alike = 0;
            slot < _nextCount && !(_next[slot].Tag == offer.Tag && _next[slot].Older == offer.Older && ++alike == _wanted);

        )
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
        while (_next[_nextCount - 1].Score < _next[0].Score - _margin)
        {
            _nextCount--;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private string[] Backtrack(int end, int length)
    {
        string[] tags = new string[length];
        for (int position = length - 1; position >= 0; position--, end = _lattice[end].Parent)
        {
            tags[position] = _tags[_lattice[end].Tag];
        }

        return tags;
    }

    /// <summary>A CRF's ln Z over the sequences that the dictionary allows, by the forward recursion.</summary>
    private double LogPartition(int length)
    {
        static double LogSum(IEnumerable<double> terms) =>
            terms.Max() is var top ? top + Math.Log(terms.Sum(term => Math.Exp(term - top))) : 0;
        (int Tag, double Score)[] states = [(tagger.History.Start, 0)];
        for (int position = 0; position < length; position++)
        {
            states =
            [
                .. ScoreWord(position)
                    .Select(tag =>
                        (
                            tag,
                            LogSum(states.Select(from => from.Score + _wordScores[tag] + tagger.History.Scores(0, from.Tag)[tag]))
                        )
                    ),
            ];
        }

        return LogSum(states.Select(state => state.Score));
    }

    private readonly record struct Hypothesis(double Score, int Tag, int Older, int Parent);
}
