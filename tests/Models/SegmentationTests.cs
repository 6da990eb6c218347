using MtPrep.Alignment.Links;
using MtPrep.Models.Segmentation;

namespace MtPrep.Tests;

public class SegmentationTests
{
    [Theory]
    [InlineData("0-1 1-2 2-3 3-3 4-4 5-5", false, "1 2 4 5")]
    [InlineData("0-1 1-2 2-3 3-3 4-4 5-5", true, "1 2 4 5")]
    [InlineData("0-1 1-0 2-2 4-3 5-4", false, "2 3 4 5")]
    [InlineData("0-1 1-0 2-2 4-3 5-4", true, "3 5")]
    public void Rifts_follow_their_definition(string links, bool strict, string gaps) =>
        Assert.Equal(
            gaps,
            string.Join(
                ' ',
                Rifts
                    .Find(6, Make.Links(links), strict ? RiftDefinition.Strict : RiftDefinition.Uncrossed)
                    .Index()
                    .Where(gap => gap.Item)
                    .Select(gap => gap.Index)
            )
        );

    [Fact]
    public void A_rift_is_a_gap_that_no_pair_of_links_crosses()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 500; trial++)
        {
            Link[] links = [.. Enumerable.Range(0, random.Next(6)).Select(_ => new Link(random.Next(7), random.Next(7)))];
            Assert.Equal(
                Enumerable
                    .Range(1, 6)
                    .Select(gap =>
                        !links.Any(left =>
                            links.Any(right => left.Source < gap && right.Source >= gap && left.Target >= right.Target)
                        )
                    ),
                Rifts.Find(7, links)[1..]
            );
        }
    }

    [Fact]
    public void The_segmenter_matches_enumeration()
    {
        var random = new Random(2);
        for (int trial = 0; trial < 300; trial++)
        {
            int length = random.Next(1, 11);
            var limits = new SegmentLimits(MaxWords: random.Next(1, 7));
            double[] scores = [.. Enumerable.Range(0, length).Select(_ => Math.Log(random.NextDouble()) + (trial % 2))];
            int[] best = Make.Sequences(length - 1, 0, 1)
                .Select(bits => Enumerable.Range(1, length - 1).Where(gap => bits[gap - 1] == 1).ToArray())
                .Where(cuts =>
                    cuts.Append(length).Zip(cuts.Prepend(0), (end, start) => end - start).All(size => size <= limits.MaxWords)
                )
                .MaxBy(cuts => cuts.Sum(cut => scores[cut]))!;
            Assert.Equal(best, Segmenter.CheapestCuts([.. scores.Select(score => -score)], [.. scores.Select(_ => 1)], limits));
        }
    }
}
