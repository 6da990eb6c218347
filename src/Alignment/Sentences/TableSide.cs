using System.Runtime.CompilerServices;

namespace MtPrep.Alignment.Sentences;

/// <summary>What a <see cref="WordTable"/> says of each token of one side, with the token's own bead left out.</summary>
internal sealed class TableSide
{
    /// <summary>Even a well-known term is often translated freely.</summary>
    private const float LeastLeftover = 0.5f;

    private readonly Side _side;
    private readonly Bead[] _beads;
    private readonly bool _isSource;
    private readonly float[] _priors;
    private readonly double[] _leftoverBefore;

    public TableSide(TermCorpus corpus, TermPairs pairs, Bead[] beads, bool isSource)
    {
        (_side, _beads, _isSource) = (isSource ? corpus.Source : corpus.Target, beads, isSource);
        int[] frequencies = isSource ? corpus.SourceFrequencies : corpus.TargetFrequencies;
        (int, int) SentencesOf(TextRange text) =>
            isSource ? (text.SourceStart, text.SourceEnd) : (text.TargetStart, text.TargetEnd);
        Rarity = _side.Rarities(corpus.Texts.Select(SentencesOf), frequencies);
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
        float[] ones = new float[_side.Tokens.Length];
        foreach ((int index, Bead bead) in beads.Index())
        {
            BeadOf.AsSpan(isSource ? bead.SourceStart..bead.SourceEnd : bead.TargetStart..bead.TargetEnd).Fill(index);
            (int first, int end) = TokensOf(bead);
            ones.AsSpan(first..end).Fill(bead.Probability);
        }

        Scale = Array.ConvertAll(InOtherBeads(ones), occurrences => 1 / (occurrences + WordTable.Doubt));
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
        float[] linked = new float[Scale.Length];
        for (int bead = 0; bead < _beads.Length; bead++)
        {
            int first = TokensOf(_beads[bead]).First;
            foreach (TokenLink link in links[bead])
            {
                linked[first + (_isSource ? link.Source : link.Target)] += link.Weight;
            }
        }

        linked = InOtherBeads(linked);
        for (int token = 0; token < linked.Length; token++)
        {
            float known = (linked[token] + _priors[_side.Tokens[token]]) * Scale[token];
            _leftoverBefore[token + 1] = _leftoverBefore[token] + Math.Max(1 - known, LeastLeftover);
        }
    }

    /// <summary>For each token, the sum of these amounts over the tokens of its term in all beads but its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] InOtherBeads(float[] amounts)
    {
        int[] terms = _side.Tokens;
        (float[] total, float[] own) = (new float[_priors.Length], new float[_priors.Length]);
        for (int token = 0; token < terms.Length; token++)
        {
            total[terms[token]] += amounts[token];
        }

        float[] others = Array.ConvertAll(terms, term => total[term]);
        foreach ((int first, int end) in _beads.Select(TokensOf))
        {
            for (int token = first; token < end; token++)
            {
                own[terms[token]] += amounts[token];
            }

            for (int token = first; token < end; token++)
            {
                others[token] = Math.Max(others[token] - own[terms[token]], 0);
            }

            for (int token = first; token < end; token++)
            {
                own[terms[token]] = 0;
            }
        }

        return others;
    }
}
