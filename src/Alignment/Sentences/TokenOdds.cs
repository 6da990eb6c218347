using System.Runtime.CompilerServices;

namespace MtPrep.Alignment.Sentences;

/// <summary>What a <see cref="WordTable"/> says of each token of one side, with the token's own bead left out.</summary>
internal sealed class TokenOdds
{
    /// <summary>Even a well-known term is often translated freely.</summary>
    private const float LeastLeftover = 0.5f;

    private readonly Side _side;
    private readonly Bead[] _beads;
    private readonly bool _isSource;
    private readonly float[] _priors;
    private readonly float[] _linked;
    private readonly double[] _leftoverBefore;

    public TokenOdds(TermCorpus corpus, TermPairs pairs, Bead[] beads, bool isSource)
    {
        (_side, _beads, _isSource) = (isSource ? corpus.Source : corpus.Target, beads, isSource);
        Rarity = isSource ? corpus.SourceRarities : corpus.TargetRarities;
        _linked = new float[_side.Tokens.Length];
        _leftoverBefore = new double[_side.Tokens.Length + 1];
        _priors = new float[corpus.TermCount];
        for (int term = 0; term < corpus.TermCount; term++)
        {
            for (int pair = pairs.RowStart[term]; pair < pairs.RowStart[term + 1]; pair++)
            {
                _priors[isSource ? term : pairs.Target[pair]] += WordTable.Doubt * pairs.Prior[pair];
            }
        }

        BeadOf = new int[_side.Count];
        Array.Fill(BeadOf, -1);
        Scale = new float[_side.Tokens.Length];
        foreach ((int index, Bead bead) in beads.Index())
        {
            BeadOf.AsSpan(isSource ? bead.SourceStart..bead.SourceEnd : bead.TargetStart..bead.TargetEnd).Fill(index);
            (int first, int end) = TokensOf(bead);
            Scale.AsSpan(first..end).Fill(bead.Probability);
        }

        SumOverOtherBeads(Scale);
        foreach (ref float occurrences in Scale.AsSpan())
        {
            occurrences = 1 / (occurrences + WordTable.Doubt);
        }
    }

    /// <summary>For each sentence, the bead that the table has learned from, or -1.</summary>
    public int[] BeadOf { get; }

    /// <summary>1/p(v), by the frequency of its term.</summary>
    public float[] Rarity { get; }

    /// <summary>1/(n(v) + α).</summary>
    public float[] Scale { get; }

    public (int First, int End) TokensOf(Bead bead) =>
        _isSource
            ? (_side.FirstToken[bead.SourceStart], _side.FirstToken[bead.SourceEnd])
            : (_side.FirstToken[bead.TargetStart], _side.FirstToken[bead.TargetEnd]);

    /// <summary>Σ (1 − Σ t(w|v)) over some tokens: how many are expected to have no translation that the table knows.</summary>
    public float Leftover(int first, int end) => (float)(_leftoverBefore[end] - _leftoverBefore[first]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Count(TokenLink[][] links)
    {
        Array.Clear(_linked);
        for (int bead = 0; bead < _beads.Length; bead++)
        {
            int first = TokensOf(_beads[bead]).First;
            foreach (TokenLink link in links[bead])
            {
                _linked[first + (_isSource ? link.Source : link.Target)] += link.Weight;
            }
        }

        SumOverOtherBeads(_linked);
        for (int token = 0; token < _linked.Length; token++)
        {
            float known = (_linked[token] + _priors[_side.Tokens[token]]) * Scale[token];
            _leftoverBefore[token + 1] = _leftoverBefore[token] + Math.Max(1 - known, LeastLeftover);
        }
    }

    /// <summary>Replaces each token's amount by the sum of those of its term in all beads but its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumOverOtherBeads(float[] amounts)
    {
        int[] terms = _side.Tokens;
        (float[] total, float[] own) = (new float[_priors.Length], new float[_priors.Length]);
        for (int token = 0; token < terms.Length; token++)
        {
            total[terms[token]] += amounts[token];
        }

        foreach ((int first, int end) in _beads.Select(TokensOf))
        {
            for (int token = first; token < end; token++)
            {
                own[terms[token]] += amounts[token];
            }

            for (int token = first; token < end; token++)
            {
                amounts[token] = own[terms[token]];
            }

            for (int token = first; token < end; token++)
            {
                own[terms[token]] = 0;
            }
        }

        for (int token = 0; token < terms.Length; token++)
        {
            amounts[token] = Math.Max(total[terms[token]] - amounts[token], 0);
        }
    }
}
