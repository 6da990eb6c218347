using MtPrep.Alignment.Numerics;
using MtPrep.Alignment.Positions;

namespace MtPrep.Tests;

public class HmmTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(3, 5)]
    [InlineData(7, 4)]
    [InlineData(8, 3)]
    [InlineData(17, 3)]
    [InlineData(41, 2)]
    public void Posteriors_and_Viterbi_match_enumeration(int given, int emitted)
    {
        var random = new Random(given);
        for (int trial = 0; trial < 5; trial++)
        {
            Lattice lattice = RandomLattice.Create(random, given, emitted);
            Hmm hmm = RandomHmm(random);
            var all = RandomLattice.Enumerate(lattice, alignment => Prior(hmm, lattice, alignment));
            RandomLattice.AssertInference(hmm, lattice, all);
        }
    }

    [Fact]
    public void Expected_jumps_match_enumeration()
    {
        var random = new Random(2);
        Lattice lattice = RandomLattice.Create(random, 13, 3);
        Hmm hmm = RandomHmm(random);
        var all = RandomLattice.Enumerate(lattice, alignment => Prior(hmm, lattice, alignment));
        double[] expected = new double[Hmm.WeightCount];
        double total = all.Sum(a => a.Probability);
        foreach ((int[] alignment, double probability) in all)
        {
            foreach ((int wordClass, int from, int to) in Jumps(lattice, alignment))
            {
                expected[Hmm.Index(wordClass, to - from)] += probability / total;
            }
        }

        double[] statistics = new double[hmm.StatisticCount];
        hmm.Infer(lattice, statistics);
        Assert.All(expected.Zip(statistics), count => Assert.Equal(count.First, count.Second, 1e-4));
    }

    [Fact]
    public void The_longest_pair_does_not_underflow()
    {
        Lattice lattice = RandomLattice.Create(new Random(3), Lattice.MaxWords, Lattice.MaxWords);
        Kernels.Scale(lattice.Emission.Cells, 1e-6f);
        Assert.True(double.IsFinite(Hmm.Initial.Infer(lattice, [])));
        Assert.All(Enumerable.Range(0, lattice.J), j =>
            Assert.Equal(1, Kernels.Sum(lattice.Posterior[j]) + lattice.NullPosterior[j], 1e-3)
        );
    }

    private static Hmm RandomHmm(Random random) =>
        new([.. Enumerable.Range(0, Hmm.WeightCount).Select(_ => 0.05f + random.NextSingle())]);

    /// <summary>The jumps between linked words, from the start and to the end.</summary>
    private static (int Class, int From, int To)[] Jumps(Lattice lattice, int[] alignment)
    {
        int[] path = [-1, .. alignment.Where(i => i != Lattice.Null)];
        return
        [
            .. path.Zip(path[1..], (from, to) => (from < 0 ? Hmm.StartClass : Hmm.ClassOf(lattice.Given[from]), from, to)),
            (Hmm.EndClass, path[^1], lattice.I),
        ];
    }

    private static double Prior(Hmm hmm, Lattice lattice, int[] alignment)
    {
        double prior = Math.Pow(Hmm.NullProbability, alignment.Count(i => i == Lattice.Null));
        foreach ((int wordClass, int from, int to) in Jumps(lattice, alignment))
        {
            float WeightTo(int position) => hmm.Parameters[Hmm.Index(wordClass, position - from)];
            prior *= WeightTo(to);
            if (wordClass != Hmm.EndClass)
            {
                prior *= (1 - Hmm.NullProbability) / Enumerable.Range(0, lattice.I).Sum(WeightTo);
            }
        }

        return prior;
    }
}
