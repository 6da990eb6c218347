using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Words;

namespace MtPrep.Tests;

/// <summary>A lattice of random emissions, and the slow, obvious inference over all of its alignments.</summary>
internal static class RandomLattice
{
    public static Lattice Create(Random random, int given, int emitted)
    {
        WordProfile[] Words(int count) =>
            [.. Enumerable.Range(0, count).Select(_ => new WordProfile(default, random.Next(4), default))];
        var lattice = new Lattice();
        lattice.Reset(Words(given), Words(emitted));
        lattice.Emission.Cells.Clear();
        for (int j = 0; j < emitted; j++)
        {
            lattice.NullEmission[j] = MathF.Exp((4 * random.NextSingle()) - 2);
            for (int i = 0; i < given; i++)
            {
                lattice.Emission[j, i] = MathF.Exp((6 * random.NextSingle()) - 3);
            }
        }

        return lattice;
    }

    /// <summary>Each alignment with its joint probability, given the part of it that does not come from emissions.</summary>
    public static (int[] Alignment, double Probability)[] Enumerate(Lattice lattice, Func<int[], double> prior)
    {
        double Emission(int i, int j) => i == Lattice.Null ? lattice.NullEmission[j] : lattice.Emission[j, i];
        double Joint(int[] alignment) => alignment.Select(Emission).Aggregate(prior(alignment), (a, b) => a * b);
        return [.. Make.Sequences(lattice.J, Lattice.Null, lattice.I - 1).Select(alignment => (alignment, Joint(alignment)))];
    }

    /// <summary>
    /// Asserts that the likelihood, every posterior and the Viterbi alignment are those of <paramref name="all"/>.
    /// </summary>
    public static void AssertInference(IPositionModel model, Lattice lattice, (int[] Alignment, double Probability)[] all)
    {
        double total = all.Sum(a => a.Probability);
        Assert.Equal(Math.Log(total), model.Infer(lattice, []), 1e-3);
        for (int j = 0; j < lattice.J; j++)
        {
            for (int i = Lattice.Null; i < lattice.I; i++)
            {
                double expected = all.Where(a => a.Alignment[j] == i).Sum(a => a.Probability) / total;
                float actual = i == Lattice.Null ? lattice.NullPosterior[j] : lattice.Posterior[j, i];
                Assert.Equal(expected, actual, 1e-4);
            }
        }

        model.Viterbi(lattice);
        Assert.Equal(all.MaxBy(a => a.Probability).Alignment, lattice.Best[..lattice.J]);
    }
}
