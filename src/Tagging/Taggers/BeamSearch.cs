using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MtPrep.Tagging.Features;

namespace MtPrep.Tagging.Taggers;

/// <summary>Finds the likeliest tags from left to right, keeping a few sequences at each word. One for each thread.</summary>
internal sealed class BeamSearch(Tagger tagger)
{
    /// <summary>A tag that is this many nats behind would not change the first four digits of a sum.</summary>
    private const float NegligibleGap = 10;

    /// <summary>A CRF looks back one tag only, so all its hypotheses are given the same older tag.</summary>
    private const int AnyTag = 0;

    private readonly WordScorer _scorer = new(tagger);
    private readonly Beam _beam = new(tagger.Beam);
    private readonly bool _isMarkov = tagger.Method == TaggerMethod.Memm;
    private readonly float[] _wordScores = new float[tagger.Model.Outcomes.Count];
    private readonly float[] _stepScores = new float[tagger.Model.Outcomes.Count];

    /// <summary>The beams of all the words so far, one after another.</summary>
    private readonly List<Hypothesis> _lattice = [];

    public byte[] Best(Passage passage) => Backtrack(Search(passage, wanted: 1), passage.Length);

    public TagSequence[] Best(Passage passage, int count)
    {
        int first = Search(passage, count);
        double logZ = _isMarkov ? 0 : LogPartition(passage.Length);
        var sequences = new TagSequence[Math.Min(count, _lattice.Count - first)];
        for (int rank = 0; rank < sequences.Length; rank++)
        {
            double probability = Math.Exp(_lattice[first + rank].Score - logZ);
            sequences[rank] = new TagSequence(tagger.NamesOf(Backtrack(first + rank, passage.Length)), Math.Min(probability, 1));
        }

        return sequences;
    }

    /// <summary>ln Σ exp(score), given the <paramref name="top"/> score, with as few exponentials as possible.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float FastLogSumExp(ReadOnlySpan<float> scores, float top)
    {
        float sum = 0;
        foreach (float score in scores)
        {
            if (score == top)
            {
                sum += 1;
            }
            else if (score > top - NegligibleGap)
            {
                sum += MathF.Exp(score - top);
            }
        }

        return sum == 1 ? top : top + MathF.Log(sum);
    }

    private static double LogSumExp(IEnumerable<double> scores)
    {
        double top = scores.Max();
        return top + Math.Log(scores.Sum(score => Math.Exp(score - top)));
    }

    /// <summary>Returns where the complete sequences start in the lattice, best first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Search(Passage passage, int wanted)
    {
        _beam.Prepare(wanted);
        _scorer.Load(passage);
        _lattice.Clear();
        _lattice.Add(new Hypothesis(Score: 0, tagger.History.Start, tagger.History.Start, Parent: -1));
        int beamStart = 0;
        for (int position = 0; position < passage.Length; position++)
        {
            int[] allowed = ScoreWord(position);
            for (int parent = beamStart; parent < _lattice.Count; parent++)
            {
                Extend(parent, allowed);
            }

            beamStart = _lattice.Count;
            _beam.MoveTo(_lattice);
        }

        return beamStart;
    }

    /// <summary>Fills <see cref="_wordScores"/>, and returns the tags that the word may take.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int[] ScoreWord(int position)
    {
        int[] allowed = _scorer.AllowedTags(position);
        if (allowed.Length > 1)
        {
            _scorer.Score(position, _wordScores);
        }
        else
        {
            // A word with one possible tag adds the same to every sequence, so it needs no score.
            _wordScores[allowed[0]] = 0;
        }

        return allowed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(int parent, int[] allowed)
    {
        Hypothesis from = CollectionsMarshal.AsSpan(_lattice)[parent];
        ReadOnlySpan<float> historyScores = tagger.History.Scores(from.OlderTag, from.Tag);
        Span<float> scores = _stepScores.AsSpan(0, allowed.Length);
        float top = float.MinValue;
        for (int k = 0; k < scores.Length; k++)
        {
            float score = _wordScores[allowed[k]] + historyScores[allowed[k]];
            scores[k] = score;
            top = float.MaxNative(top, score);
        }

        // A Markov model normalises at each word and remembers two tags; a CRF does neither.
        double start = from.Score - (_isMarkov ? FastLogSumExp(scores, top) : 0);
        int olderTag = _isMarkov ? from.Tag : AnyTag;

        double scoreToBeat = _beam.IsEmpty ? top : Math.Max(top, _beam.BestScore - start);
        float threshold = (float)(scoreToBeat - _beam.Margin);
        for (int k = 0; k < scores.Length; k++)
        {
            if (scores[k] > threshold)
            {
                _beam.Offer(new Hypothesis(start + scores[k], allowed[k], olderTag, parent));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private byte[] Backtrack(int end, int length)
    {
        byte[] tags = new byte[length];
        int index = end;
        for (int position = length - 1; position >= 0; position--)
        {
            tags[position] = (byte)_lattice[index].Tag;
            index = _lattice[index].Parent;
        }

        return tags;
    }

    /// <summary>
    /// A CRF's ln Z over the sequences that the dictionary allows, by the forward recursion
    /// αₜ(y) = Σ αₜ₋₁(y′) exp(word(y) + transition(y′, y)).
    /// </summary>
    private double LogPartition(int length)
    {
        ForwardState[] states = [new(tagger.History.Start, LogAlpha: 0)];
        for (int position = 0; position < length; position++)
        {
            ForwardState[] previous = states;
            states = Array.ConvertAll(ScoreWord(position), tag => StepForward(previous, tag));
        }

        return LogSumExp(states.Select(state => state.LogAlpha));
    }

    private ForwardState StepForward(ForwardState[] previous, int tag)
    {
        double ScoreVia(ForwardState from) => from.LogAlpha + _wordScores[tag] + tagger.History.Scores(AnyTag, from.Tag)[tag];

        return new ForwardState(tag, LogSumExp(previous.Select(ScoreVia)));
    }

    private readonly record struct ForwardState(int Tag, double LogAlpha);
}
