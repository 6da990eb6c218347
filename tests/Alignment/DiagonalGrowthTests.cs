using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Links;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Options;
using MtPrep.Text.Tokens;

namespace MtPrep.Tests;

public class DiagonalGrowthTests
{
    private const float LeastEvidence = 0.1f;

    [Fact]
    public void Only_neighbours_with_evidence_are_added_and_none_beside_a_link_is_left()
    {
        string[] lines = File.ReadAllLines(Repository.Sample);
        using var corpus = new SmallCorpus(lines[..300]);
        AlignmentModel model = corpus.Train();
        var inference = new PairInference();
        int added = 0;
        foreach (string line in lines[200..400])
        {
            string[][] sides = [.. line.Split(" ||| ").Select(side => Sentence.Parse(side, TokenRules.Spaced).Words)];
            Link[] Decode(DecodingMethod method) =>
                [.. new LinkDecoder(model, new DecodingOptions { Decode = method }).Align(sides[0], sides[1]).Links];
            Link[] agreed = Decode(DecodingMethod.Posterior);
            Link[] grown = Decode(DecodingMethod.PosteriorGrowDiag);
            inference.Load(model, sides[0], sides[1]);
            inference.Infer();
            float Evidence(Link link, Link[] given) =>
                (given.Any(other => other.Source == link.Source) ? 0 : inference.ReversePosterior[link.Source, link.Target])
                + (given.Any(other => other.Target == link.Target) ? 0 : inference.ForwardPosterior[link.Source, link.Target]);

            Assert.Empty(agreed.Except(grown));
            Assert.Equal(grown.Distinct(), grown);
            foreach (Link link in agreed is [] ? [] : grown.Except(agreed))
            {
                added++;
                Assert.Contains(grown, other => Steps(link, other) is (0, 1) or (1, 0) or (1, 1));
                Assert.True(Evidence(link, agreed) > LeastEvidence);
            }

            IEnumerable<Link> cells = sides[0].SelectMany((_, s) => sides[1].Select((_, t) => new Link(s, t)));
            IEnumerable<Link> beside = cells.Where(cell => grown.Any(link => Steps(cell, link) is (0, 1) or (1, 0)));
            Assert.All(beside, cell => Assert.True(Evidence(cell, grown) <= LeastEvidence));
        }

        Assert.InRange(added, 50, int.MaxValue);
    }

    private static (int, int) Steps(Link a, Link b) => (Math.Abs(a.Source - b.Source), Math.Abs(a.Target - b.Target));
}
