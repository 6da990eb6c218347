using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Gold;
using MtPrep.Alignment.Links;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Numerics;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Rescoring;
using MtPrep.Core.Workers;
using MtPrep.Text.Tokens;

namespace MtPrep.Tests;

public class LinkModelTests
{
    private static readonly Lazy<(AlignmentModel Aligner, GoldPair[] Gold)> Trained = new(() =>
    {
        (string Text, string Gold)[] pairs = GoldCorpus.Pairs(200);
        using var corpus = new SmallCorpus(pairs.Select(pair => pair.Text));
        GoldPair[] gold = [.. pairs[..20].Select(pair => ToGoldPair(pair.Text, pair.Gold))];
        AlignmentModel aligner = corpus.Train();
        return (aligner with { LinkModel = new LinkTrainer(aligner, gold, Work.Silent).Train(new DecodingOptions()) }, gold);
    });

    private static LinkFeatures Features => Trained.Value.Aligner.LinkModel!.Features;

    [Fact]
    public void The_gradient_is_that_of_the_loss()
    {
        var random = new Random(1);
        double[] weights = RandomWeights(random);
        var likelihood = new LinkLikelihood(Features, EventsAfter([]), LinkPrior.Precisions(Features, variance: 0.5));
        double[] gradient = new double[weights.Length];
        likelihood.Evaluate(weights, gradient);
        for (int trial = 0; trial < 10; trial++)
        {
            const double step = 0.01;
            double[] direction = RandomWeights(random);
            double LossAt(double distance) =>
                likelihood.Evaluate([.. weights.Zip(direction, (w, d) => w + (distance * d))], new double[weights.Length]);
            double slope = gradient.Zip(direction, (g, d) => g * d).Sum();
            Assert.Equal(slope, (LossAt(step) - LossAt(-step)) / (2 * step), 0.02 + (0.002 * Math.Abs(slope)));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Aligning_gives_the_probabilities_that_training_saw(int roundCount)
    {
        var random = new Random(roundCount);
        double[][] weights = [.. Enumerable.Range(0, roundCount).Select(_ => RandomWeights(random))];
        Matrix[] rounds = Array.ConvertAll(weights, round => Features.Load(round, new Matrix()));
        double LossOf(GoldPair pair)
        {
            Dictionary<Link, float> means = Probabilities(pair, rounds);
            Dictionary<Link, float> first = Probabilities(pair, rounds[..1]);
            return -means
                .Select(cell => (Link: cell.Key, P: (2 * cell.Value) - first.GetValueOrDefault(cell.Key)))
                .Where(cell => cell.P > 0)
                .Sum(cell => Math.Log(pair.Links.Sure.Contains(cell.Link) ? cell.P : 1 - cell.P));
        }

        double inTraining = new LinkLikelihood(Features, EventsAfter(rounds[..^1]), precisions: []).LossAt(weights[^1]);
        Assert.Equal(inTraining, Trained.Value.Gold.Sum(LossOf), 1e-4 * inTraining);
    }

    [Fact]
    public void The_context_of_a_link_is_as_its_definitions_say()
    {
        var random = new Random(1);
        var planes = new LinkPlanes();
        for (int trial = 0; trial < 50; trial++)
        {
            planes.Reset(random.Next(1, 20), random.Next(1, 20));
            int[] sources = [.. Enumerable.Range(0, planes.SourceLength)];
            int[] targets = [.. Enumerable.Range(0, planes.TargetLength)];
            Dictionary<(int, int), float> links = sources
                .SelectMany(s => targets.Select(t => (s, t)))
                .ToDictionary(cell => cell, _ => MathF.Pow(random.NextSingle(), 12));
            foreach (((int s, int t), float link) in links)
            {
                planes[Plane.One, s][t] = 1;
                planes[Plane.Link, s][t] = link;
            }

            new ContextPlanes(planes).Derive();
            float Link(int s, int t) => links.GetValueOrDefault((s, t));
            float SourceUnlinked(int s) => Math.Max(1 - targets.Sum(t => Link(s, t)), 0);
            float TargetUnlinked(int t) => Math.Max(1 - sources.Sum(s => Link(s, t)), 0);
            foreach ((int s, int t) in links.Keys)
            {
                float farBefore = Link(s - 2, t) + (SourceUnlinked(s - 2) * Link(s - 3, t));
                float farAfter = Link(s, t + 2) + (TargetUnlinked(t + 2) * Link(s, t + 3));
                float nearby = links.Keys.Where(cell => IsNear(cell.Item1, s) && IsNear(cell.Item2, t)).Sum(cell => links[cell]);
                void Check(Plane plane, float expected) => Assert.Equal(expected, planes[plane, s][t], 1e-5);
                Check(Plane.SourceOpen, Math.Max(1 - targets.Except([t]).Sum(other => Link(s, other)), 0));
                Check(Plane.TargetOpen, Math.Max(1 - sources.Except([s]).Sum(other => Link(other, t)), 0));
                Check(Plane.AfterSourceLink, Link(s - 1, t) + (SourceUnlinked(s - 1) * farBefore));
                Check(Plane.BeforeTargetLink, Link(s, t + 1) + (TargetUnlinked(t + 1) * farAfter));
                Assert.Equal(Math.Log2(nearby + 0.1) / 4, planes[Plane.LogNearbyLinks, s][t], 0.025);
            }
        }
    }

    [Fact]
    public void No_threshold_does_better_on_calibrated_probabilities()
    {
        var random = new Random(1);
        Link[] links = [.. Enumerable.Range(0, 50_000).Select(position => new Link(position, position))];
        float[] probabilities = Array.ConvertAll(links, _ => MathF.Pow(random.NextSingle(), 2));
        List<Link> sure = [.. links.Where(link => random.NextSingle() < probabilities[link.Source])];
        var gold = new LinkLine(sure, sure, default);
        (double chosen, double aer) = ThresholdSearch.Best([(gold, new PairAlignment(links, probabilities, Score: 0))]);
        double AerAt(double threshold) =>
            ErrorRate.Measure([(gold, links.Where(link => probabilities[link.Source] > threshold))]).Aer;
        Assert.Equal(AerAt(chosen), aer);
        Assert.All(Enumerable.Range(1, 19), step => Assert.True(aer < AerAt(step / 20.0) + 0.001));
    }

    [Fact]
    public void Gold_links_follow_their_words_into_a_new_order()
    {
        GoldPair moved = ToGoldPair("a b c ||| x y z", "0-0 1p1 2-2").Reordered([2, 0, 1]);
        Assert.Equal("c a b", moved.Source.Text);
        Assert.Equal(Make.Links("1-0 0-2"), moved.Links.Sure);
        Assert.Equal(Make.Links("1-0 2-1 0-2"), moved.Links.All);
    }

    private static bool IsNear(int position, int other) => position != other && Math.Abs(position - other) <= Reading.Reach;

    private static GoldPair ToGoldPair(string text, string links)
    {
        Sentence[] sides = Array.ConvertAll(text.Split(" ||| "), side => Sentence.Parse(side, TokenRules.Spaced));
        return new GoldPair(sides[0], sides[1], LinkText.Parse(links, default));
    }

    private static Dictionary<Link, float> Probabilities(GoldPair pair, Matrix[] rounds)
    {
        var decoder = new LinkDecoder(With(rounds), new DecodingOptions { Decode = DecodingMethod.LinkModel, Threshold = 0 });
        PairAlignment guess = decoder.Align(pair.Source.Words, pair.Target.Words).ToAlignment();
        return guess.Links.Zip(guess.Probabilities).ToDictionary();
    }

    private static double[] RandomWeights(Random random) =>
        [.. Enumerable.Range(0, Features.RowCount * Features.Width).Select(_ => 0.2 * (random.NextDouble() - 0.5))];

    private static AlignmentModel With(Matrix[] rounds) =>
        Trained.Value.Aligner with { LinkModel = Trained.Value.Aligner.LinkModel! with { Rounds = rounds } };

    private static LinkEvents[] EventsAfter(Matrix[] rounds) => LinkEvents.Of(Trained.Value.Gold, With(rounds));
}
