namespace MtPrep.Alignment.Sentences;

/// <summary>
/// What the breaks between sentences say, by their kinds: a paragraph's end seldom lies inside a bead, and a question usually
/// ends one on both sides. All of it is counted in the beads of the pass before, so structure is evidence and never a rule.
/// </summary>
internal sealed class BreakEvidence
{
    private const string Marks = ".?!:;,…";

    /// <summary>
    /// In bits from the lowest: the last mark (3), a closing quote (1), how the next starts (2), a new paragraph (1).
    /// </summary>
    private const int Kinds = 8 * 16;

    private const double Smoothing = 4;

    private readonly byte[] _source;
    private readonly byte[] _target;
    private readonly float[] _sourceInside = new float[Kinds];
    private readonly float[] _targetInside = new float[Kinds];
    private readonly float[,] _marksTogether = new float[16, 16];
    private readonly float[,] _startsTogether = new float[8, 8];

    public BreakEvidence(TermCorpus corpus) => (_source, _target) = (KindsOf(corpus.Source), KindsOf(corpus.Target));

    public void Fit(Bead[] beads)
    {
        FitInside(_sourceInside, _source, beads.Select(bead => (bead.SourceStart, bead.SourceEnd, bead.Probability)));
        FitInside(_targetInside, _target, beads.Select(bead => (bead.TargetStart, bead.TargetEnd, bead.Probability)));
        FitTogether(_marksTogether, beads, kind => kind % 16);
        FitTogether(_startsTogether, beads, kind => kind / 16);
    }

    public float Inside(in Bead bead)
    {
        float sum = 0;
        for (int source = bead.SourceStart + 1; source < bead.SourceEnd; source++)
        {
            sum += _sourceInside[_source[source]];
        }

        for (int target = bead.TargetStart + 1; target < bead.TargetEnd; target++)
        {
            sum += _targetInside[_target[target]];
        }

        return sum;
    }

    public float AtEnd(in Bead bead)
    {
        (int source, int target) = (_source[bead.SourceEnd], _target[bead.TargetEnd]);
        return _marksTogether[source % 16, target % 16] + _startsTogether[source / 16, target / 16];
    }

    private static byte[] KindsOf(Side side) =>
    [
        .. side.Sentences.Prepend(new PlacedSentence("")).Zip(side.Sentences.Append(new PlacedSentence("", true)), KindOf),
    ];

    private static byte KindOf(PlacedSentence before, PlacedSentence after)
    {
        string ending = string.Concat(before.Text.TakeLast(6).Where(c => !char.IsWhiteSpace(c)).Select(Terms.CommonMark));
        string stop = ending.TrimEnd('"', ')');
        int mark = 1 + Marks.IndexOf(stop is [.., '.', '.'] ? '…' : stop.LastOrDefault());
        char first = Terms.CommonMark(after.Text.AsSpan().TrimStart() is [char c, ..] ? c : ' ');
        int start = char.IsLower(first) ? 1 : first is '"' or '-' ? 2 : char.IsLetter(first) ? 0 : 3;
        return (byte)(mark + (ending.EndsWith('"') ? 8 : 0) + (16 * start) + (after.StartsParagraph ? 64 : 0));
    }

    /// <summary>The log odds that a break of each kind lies inside a bead, less those of any break.</summary>
    private static void FitInside(float[] odds, byte[] kinds, IEnumerable<(int Start, int End, float Weight)> beads)
    {
        (double[] inside, double[] outside) = (new double[Kinds], new double[Kinds]);
        foreach ((int start, int end, float weight) in beads)
        {
            outside[kinds[end]] += weight;
            for (int within = start + 1; within < end; within++)
            {
                inside[kinds[within]] += weight;
            }
        }

        double usual = (inside.Sum() + 1) / (outside.Sum() + 1);
        for (int kind = 0; kind < Kinds; kind++)
        {
            double own = (inside[kind] + (Smoothing * Math.Sqrt(usual))) / (outside[kind] + (Smoothing / Math.Sqrt(usual)));
            odds[kind] = (float)Math.Log(own / usual);
        }
    }

    /// <summary>The pointwise mutual information of a trait of the two breaks that end a bead.</summary>
    private void FitTogether(float[,] information, Bead[] beads, Func<int, int> trait)
    {
        int size = information.GetLength(0);
        (double[,] both, double[] sources, double[] targets) = (new double[size, size], new double[size], new double[size]);
        foreach (Bead bead in beads)
        {
            (int source, int target) = (trait(_source[bead.SourceEnd]), trait(_target[bead.TargetEnd]));
            both[source, target] += bead.Probability;
            sources[source] += bead.Probability;
            targets[target] += bead.Probability;
        }

        double total = sources.Sum() + 1;
        for (int source = 0; source < size; source++)
        {
            for (int target = 0; target < size; target++)
            {
                double expected = sources[source] * targets[target] / total;
                information[source, target] = (float)Math.Log((both[source, target] + 1) / (expected + 1));
            }
        }
    }
}
