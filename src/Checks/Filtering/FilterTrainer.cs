using MtPrep.Alignment.Model;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Training;
using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Filtering;

/// <summary>
/// Learns the filter's classifier with no labels: a sample of the corpus stands for sound pairs, and <see cref="Noise"/> made
/// from it for flawed ones. The corpus has flawed pairs of its own, so a second fit leaves out those that the first doubts.
/// </summary>
internal static class FilterTrainer
{
    /// <summary>More pairs do not improve the few thousand weights.</summary>
    public const int SamplePairs = 2000;

    public const int FewestPairs = 50;

    /// <summary>Even in a shuffled corpus a pair has a small lead, since the aligner has trained on it.</summary>
    private const double ClearLead = 2;

    private static readonly string[] Outcomes = [.. Enum.GetValues<Flaw>().Select(flaw => InvariantText.Of(flaw))];
    private static readonly LearnerOptions Fitting = new() { Variance = 0.1, Tolerance = 0.001 };

    public static string TooFewPairs => $"a filter needs at least {FewestPairs} different pairs to learn from.";

    /// <summary>Null if fewer than <see cref="FewestPairs"/> different pairs can be aligned.</summary>
    public static MaxEntModel? Train(AlignmentModel aligner, IEnumerable<TextPair> sample, TokenRules tokens, Work work)
    {
        ParsedPair Parse(string source, string target) => new(Sentence.Parse(source, tokens), Sentence.Parse(target, tokens));
        ParsedPair[] pairs =
        [
            .. sample.Select(pair => (pair.Source, pair.Target)).Distinct()
                .OrderBy(pair => pair.Source.Length + pair.Target.Length)
                .Select(pair => Parse(pair.Source, pair.Target))
                .Where(Fits),
        ];
        if (pairs.Length < FewestPairs)
        {
            return null;
        }

        var features = new Pool<PairFeatures>(PairFeatures.MakerFor(aligner.Table));
        Example? Describe(LabelledPair text)
        {
            ParsedPair pair = Parse(text.Source, text.Target);
            using Pool<PairFeatures>.Loan loan = features.Borrow();
            FeatureBag? bag = Fits(pair) ? loan.Item.Of(pair.Source, pair.Target) : null;
            return bag is null ? null : new Example(text.Flaw, bag.Predicates.ToArray(), bag.Values.ToArray());
        }

        // A family is a pair of the corpus, and then the flawed pairs that were made from it.
        Example[][] families = work.Map(WithNoise(pairs), family => family.Select(Describe).OfType<Example>().ToArray());
        MaxEntModel first = Fit(families, work);
        if (!BeatsShuffling(families, first))
        {
            work.Monitor.Warn(
                "most pairs match no better than shuffled ones, so the corpus cannot be judged by itself. Check that its two "
                    + "sides are in step. If it is small or mostly noise, filter it with a `model` of a good corpus."
            );
        }

        Example[][] trusted = Array.FindAll(families, family => family[0].LooksSoundTo(first));
        return trusted.Length < families.Length / 4 ? first : Fit(trusted, work);
    }

    private static bool Fits(ParsedPair pair) => AlignmentModel.Fits(pair.Source.Length, pair.Target.Length);

    /// <summary>Whether most pairs clearly outscore their copies with another pair's side.</summary>
    private static bool BeatsShuffling(Example[][] families, MaxEntModel model)
    {
        Example[][] shuffled = Array.FindAll(families, family => family is [_, { Flaw: Flaw.Misaligned }, ..]);
        return 2 * shuffled.Count(family => family[0].ScoreBy(model) - family[1].ScoreBy(model) > ClearLead) >= shuffled.Length;
    }

    private static LabelledPair[][] WithNoise(ParsedPair[] byLength)
    {
        var noise = new Noise();
        LabelledPair[] FamilyOf(ParsedPair pair, int rank)
        {
            // A corpus may hold several translations of one sentence.
            ParsedPair donor = byLength[noise.DonorFor(rank, byLength.Length)];
            bool sharesSide = donor.Source.Text == pair.Source.Text || donor.Target.Text == pair.Target.Text;
            return [new(Flaw.None, pair.Source.Text, pair.Target.Text), .. sharesSide ? [] : noise.Spoil(pair, donor)];
        }

        return [.. byLength.Select(FamilyOf)];
    }

    /// <summary>Real crawls have fewer plain mismatches, and more near ones, than the noise has.</summary>
    private static float WeightOf(Flaw flaw) =>
        flaw switch
        {
            Flaw.Misaligned => 0.3f,
            Flaw.Incomplete => 0.5f,
            Flaw.DifferentNumbers => 2,
            _ => 1,
        };

    private static MaxEntModel Fit(Example[][] families, Work work)
    {
        var events = new EventSetBuilder();
        foreach (Example example in families.SelectMany(family => family))
        {
            events.Add(example.Predicates, (int)example.Flaw, WeightOf(example.Flaw), example.Values);
        }

        return Learner.Train(events, Outcomes, Fitting, work.Parallelism).Model;
    }

    private sealed record Example(Flaw Flaw, ulong[] Predicates, float[] Values)
    {
        public double ScoreBy(MaxEntModel model) => PairFilter.Judge(model, Predicates, Values).Score;

        /// <summary>At the odds that training itself has.</summary>
        public bool LooksSoundTo(MaxEntModel model) => ScoreBy(model) > PairFilter.PriorLogOdds;
    }
}
