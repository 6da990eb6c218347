using MtPrep.Alignment.Model;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Positions;

namespace MtPrep.Tests;

public class ModelFamilyTests
{
    [Fact]
    public void Model_1_matches_enumeration()
    {
        Lattice lattice = RandomLattice.Create(new Random(1), 4, 4);
        RandomLattice.AssertInference(new Model1(), lattice, RandomLattice.Enumerate(lattice, _ => Math.Pow(5, -4)));
    }

    [Fact]
    public void Model_2_matches_enumeration_and_its_gradient_finite_differences()
    {
        Lattice lattice = RandomLattice.Create(new Random(2), 5, 4);
        double Weight(int i, int j) => Math.Exp(-3 * Math.Abs(((i + 0.5) / 5) - ((j + 0.5) / 4)));
        double Choice(int i, int j) =>
            i == Lattice.Null
                ? Model2.NullProbability
                : (1 - Model2.NullProbability) * Weight(i, j) / Enumerable.Range(0, 5).Sum(k => Weight(k, j));
        RandomLattice.AssertInference(
            new Model2(3),
            lattice,
            RandomLattice.Enumerate(lattice, alignment => alignment.Select(Choice).Aggregate((a, b) => a * b))
        );

        double[] statistics = new double[2];
        new Model2(3).Infer(lattice, statistics);
        Assert.Equal((new Model2(3.05f).Infer(lattice, []) - new Model2(2.95f).Infer(lattice, [])) / 0.1, statistics[0], 1e-3);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(4, 1)]
    [InlineData(2, 2)]
    [InlineData(3, 4)]
    [InlineData(2, 6)]
    public void Model_3_matches_enumeration_around_a_true_summit(int given, int emitted)
    {
        var random = new Random(given + emitted);
        int globalSummits = 0;
        for (int trial = 0; trial < 20; trial++)
        {
            Lattice lattice = RandomLattice.Create(random, given, emitted);
            Model3 model = RandomModel3(random);
            var all = RandomLattice.Enumerate(lattice, alignment => Model3Prior(model, lattice, alignment));
            model.Infer(lattice, []);
            int[] summit = lattice.Best[..emitted];

            // Within the neighbourhood, the sum, the posteriors and the best alignment are exact. For one word it is everything.
            RandomLattice.AssertInference(model, lattice, [.. all.Where(a => AreNeighbours(a.Alignment, summit))]);
            globalSummits += all.MaxBy(a => a.Probability).Alignment.SequenceEqual(summit) ? 1 : 0;
        }

        Assert.InRange(globalSummits, emitted == 1 ? 20 : 12, 20);
    }

    [Fact]
    public void Model_3_learns_a_fertility_of_two()
    {
        var random = new Random(1);
        string Render(int word) => word < 5 ? $"a{word} b{word}" : $"c{word}";
        string RandomPair()
        {
            int[] words = random.GetItems([.. Enumerable.Range(0, 15)], 4);
            return $"{string.Join(' ', words.Select(Render))} ||| {string.Join(' ', words.Select(word => $"e{word + 50}"))}";
        }

        using var corpus = new SmallCorpus(Enumerable.Range(0, 500).Select(_ => RandomPair()));
        AlignmentModel model = corpus.Train(
            new AlignmentOptions { Method = AlignmentMethod.Model3, Directions = Directions.Reverse }
        );
        var fertilities = (Model3)model.Reverse!.Positions;
        Assert.InRange(fertilities.Fertility(model.Target.Profile("e50"), 2), 0.9, 1);
        Assert.InRange(fertilities.Fertility(model.Target.Profile("e60"), 1), 0.9, 1);
    }

    private static Model3 RandomModel3(Random random)
    {
        const float NullRate = 0.2f;
        float[] afterNullRate = Model3.Initial(Hmm.Initial).Parameters[(Hmm.WeightCount + 1)..];
        return new Model3(Hmm.Initial, [NullRate, .. afterNullRate.Select(p => p * (0.5f + random.NextSingle()))]);
    }

    /// <summary>Equation 32 of Brown et al. (1993), without its translation probabilities.</summary>
    private static double Model3Prior(Model3 model, Lattice lattice, int[] alignment)
    {
        static double Factorial(int n) => n <= 1 ? 1 : n * Factorial(n - 1);
        int unlinked = alignment.Count(i => i == Lattice.Null);
        int linked = alignment.Count(i => i != Lattice.Null);
        if (unlinked > linked)
        {
            return 0;
        }

        double binomial = Factorial(linked) / Factorial(unlinked) / Factorial(linked - unlinked);
        double probability = binomial * Math.Pow(1 - model.NullRate, linked - unlinked) * Math.Pow(model.NullRate, unlinked);
        for (int i = 0; i < lattice.I; i++)
        {
            int[] words = [.. Enumerable.Range(0, lattice.J).Where(j => alignment[j] == i)];
            double norm = Enumerable.Range(0, lattice.J).Sum(j => model.Distortion(lattice, j, i));
            probability *= Factorial(words.Length) * model.Fertility(lattice.Given[i], words.Length);
            foreach (int j in words)
            {
                probability *= model.Distortion(lattice, j, i) / norm;
            }
        }

        return probability;
    }

    private static bool AreNeighbours(int[] a, int[] b) =>
        Enumerable.Range(0, a.Length).Where(j => a[j] != b[j]).ToArray() switch
        {
            [] or [_] => true,
            [var j, var k] => a[j] == b[k] && a[k] == b[j],
            _ => false,
        };
}
