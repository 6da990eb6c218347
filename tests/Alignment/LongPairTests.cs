using MtPrep.Alignment.Options;
using MtPrep.Alignment.Positions;
using MtPrep.Corpora.Blocks;

namespace MtPrep.Tests;

/// <summary>The statistics of a block of long pairs are sums of more terms than a single can count.</summary>
public class LongPairTests
{
    [SlowTheory]
    [InlineData("Hmm")]
    [InlineData("Model2")]
    [InlineData("Model3")]
    public void Statistics_grow_in_step_with_the_pairs(string method)
    {
        IPositionModel model = PositionModels.Untrained(Enum.Parse<AlignmentMethod>(method));
        Lattice lattice = RandomLattice.Create(new Random(1), given: 60, emitted: 60);
        double[] ofOne = new double[model.StatisticCount];
        model.Infer(lattice, ofOne);

        double[] ofBlock = new double[model.StatisticCount];
        for (int pair = 0; pair < Block.Size; pair++)
        {
            model.Infer(lattice, ofBlock);
        }

        double worstError = ofOne.Zip(ofBlock, (one, all) => one == 0 ? 0 : Math.Abs((all / one / Block.Size) - 1)).Max();
        Assert.InRange(worstError, 0, 1e-6);
    }
}
