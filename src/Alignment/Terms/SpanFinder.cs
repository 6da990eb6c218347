using System.Globalization;
using System.Runtime.CompilerServices;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Numerics;
using MtPrep.Alignment.Positions;

namespace MtPrep.Alignment.Terms;

/// <summary>A span of a target, and the probability that it is what a use of a term became.</summary>
internal readonly record struct SpanVote(ulong Key, string Spelling, float Probability);

/// <summary>
/// Finds what phrases of a source became in its target. A span's score is the sum of its words' gains, and is higher if function
/// words stand beside it and lower if they end it. Its probability is in proportion to exp(score), beside a score of 0 for no
/// translation at all. One for each thread.
/// </summary>
internal sealed class SpanFinder(AlignmentModel aligner)
{
    // gain = 1.5 (forward posterior with the phrase) + 2.5 (reverse) − (forward with other words) − 1.5 (reverse) − 0.3
    private const float ForwardInside = 1.5f;
    private const float ReverseInside = 2.5f;
    private const float ForwardOutside = 1;
    private const float ReverseOutside = 1.5f;
    private const float CostOfWord = 0.3f;
    private const float CostOfBreak = 1;

    private const float CostOfFunctionWordFirst = 2;
    private const float CostOfFunctionWordLast = 1.5f;
    private const float GainOfBound = 0.7f;
    private const float CostOfOpenBracket = 3;

    private const int MostWords = 14;
    private const float LeastLinked = 0.1f;
    private const float LeastProbability = 0.03f;
    private const float HopelessSum = -7;
    private const float NegligibleLead = 5;

    private const int Forward = 0;
    private const int Reverse = 1;

    private readonly PairInference _inference = new();
    private readonly Matrix _all = new();
    private readonly Matrix _inside = new();
    private readonly float[] _gains = new float[Lattice.MaxWords];
    private readonly float[] _linked = new float[Lattice.MaxWords];
    private readonly List<(float Score, int First, int End, PhraseKey Key)> _spans = [];
    private (TermSentence Source, TermSentence Target)? _pair;

    /// <summary>Takes a pair, unless it cannot be aligned.</summary>
    public bool TryLoad(TermSentence source, TermSentence target)
    {
        if (!AlignmentModel.Fits(source.Sentence.Length, target.Sentence.Length))
        {
            return false;
        }

        _pair = (source, target);
        _inference.Load(aligner, source.Sentence.Words, target.Sentence.Words);
        _inference.Infer();
        SumLinks(0, source.Sentence.Length, _all);
        return true;
    }

    public SpanVote[] VotesFor(Occurrence phrase)
    {
        TermSentence target = _pair!.Value.Target;
        SumLinks(phrase.Start, phrase.End, _inside);
        WeighWords(target);
        _spans.Clear();
        float best = 0;
        for (int first = 0; first < target.Length; first++)
        {
            best = target[first].IsBreak || _gains[first] < HopelessSum / 2 ? best : AddSpansFrom(first, target, best);
        }

        float total = MathF.Exp(-best) + _spans.Sum(span => MathF.Exp(span.Score - best));
        return
        [
            .. from span in _spans
               let probability = MathF.Exp(span.Score - best) / total
               where probability >= LeastProbability || span.Score == best
               select new SpanVote(span.Key.Value, target.Spell(span.First, span.End), probability),
        ];
    }

    /// <summary>1 for an opening bracket, −1 for a closing one, and else 0.</summary>
    private static int NestingOf(WordUse word) =>
        (word is { IsBreak: true, Text: [char mark] } ? char.GetUnicodeCategory(mark) : default) switch
        {
            UnicodeCategory.OpenPunctuation => 1,
            UnicodeCategory.ClosePunctuation => -1,
            _ => 0,
        };

    /// <summary>Sums each target word's posteriors into a row of <paramref name="sums"/> for each direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumLinks(int startToken, int endToken, Matrix sums)
    {
        (TermSentence source, TermSentence target) = _pair!.Value;
        sums.Reset(rows: 2, target.Length + 1);
        for (int s = 0; s < source.Length; s++)
        {
            // A listed phrase may take only some characters of a group.
            (int start, int end) = (source.Grouped.StartOf(s), source.Grouped.StartOf(s + 1));
            float share = (Math.Min(end, endToken) - Math.Max(start, startToken)) / (float)(end - start);
            if (share > 0)
            {
                Kernels.Mix(1, sums[Forward], share, _inference.ForwardPosterior[s], sums[Forward]);
                Kernels.Mix(1, sums[Reverse], share, _inference.ReversePosterior[s], sums[Reverse]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WeighWords(TermSentence target)
    {
        for (int t = 0; t < target.Length; t++)
        {
            (float forward, float reverse) = (_inside[Forward, t], _inside[Reverse, t]);
            float gain = (ForwardInside * forward) + (ReverseInside * Math.Min(reverse, 1))
                - (ForwardOutside * (_all[Forward, t] - forward)) - (ReverseOutside * Math.Min(_all[Reverse, t] - reverse, 1));
            _gains[t] = target[t].IsBreak ? (gain / 2) - CostOfBreak : gain - CostOfWord;
            _linked[t] = forward + reverse;
        }
    }

    /// <summary>Returns the best score so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float AddSpansFrom(int first, TermSentence target, float best)
    {
        float opening = (GainOfBound * target[first - 1].Function) - (CostOfFunctionWordFirst * target[first].Function);
        (float sum, float linked, int depth, PhraseKey key) = (0, 0, 0, PhraseKey.Empty);
        for (int last = first; last < Math.Min(first + MostWords, target.Length) && sum > HopelessSum && depth >= 0; last++)
        {
            (WordUse word, WordUse next) = (target[last], target[last + 1]);
            (sum, linked, depth, key) = (sum + _gains[last], linked + _linked[last], depth + NestingOf(word), key.Then(word.Key));
            bool closesNext = depth == 1 && NestingOf(next) < 0;
            float score = sum + opening + (GainOfBound * next.Function) - (CostOfFunctionWordLast * word.Function)
                - (closesNext ? CostOfOpenBracket : 0);
            if (!word.IsBreak && linked >= LeastLinked && (depth == 0 || closesNext) && score > best - NegligibleLead)
            {
                _spans.Add(closesNext ? (score, first, last + 2, key.Then(next.Key)) : (score, first, last + 1, key));
                best = Math.Max(best, score);
            }
        }

        return best;
    }
}
