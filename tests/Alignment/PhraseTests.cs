using MtPrep.Alignment.Terms;
using MtPrep.Text.Tokens;

namespace MtPrep.Tests;

public sealed class PhraseTests
{
    [Theory]
    [InlineData("hand washing", "Hand-washing helps, and so does handwashing.", "Hand-washing|handwashing")]
    [InlineData("face mask", "Cover your face. Mask it with a face mask.", "face mask")]
    [InlineData("Paris, France", "In Paris, France, or Paris France.", "Paris, France|Paris France")]
    [InlineData("C#", "C, C++ and C# differ.", "C#")]
    [InlineData("mask", "Masks unmask.", "")]
    [InlineData("京都駅", "京都 駅 と京都駅ビル", "京都 駅|京都駅")]
    [InlineData("...", "Wait... now.", "")]
    public void A_listed_phrase_is_found_as_whole_tokens(string phrase, string text, string expected)
    {
        var sentence = Sentence.Parse(text, TokenRules.Raw);
        List<Occurrence> found = [];
        new PhraseList([phrase], TokenRules.Raw).AddOccurrences(sentence, found);

        Assert.Equal(expected, string.Join('|', found.Select(use => sentence.Slice(use.Start, use.End))));
    }

    [Fact]
    public void A_list_finds_the_spans_whose_letters_are_a_phrases()
    {
        var random = new Random(1);
        string Words(int most) =>
            string.Join(' ', Enumerable.Range(0, random.Next(1, most)).Select(_ => random.GetString("ab", random.Next(1, 3))));
        for (int trial = 0; trial < 200; trial++)
        {
            string[] phrases = [Words(4), Words(4), Words(4)];
            var sentence = Sentence.Parse(Words(12), TokenRules.Raw);
            IEnumerable<(int, int)> expected =
                from start in Enumerable.Range(0, sentence.Length)
                from end in Enumerable.Range(start + 1, sentence.Length - start)
                where phrases.Any(phrase => phrase.Replace(" ", "") == string.Concat(sentence.Words[start..end]))
                select (start, end);
            List<Occurrence> found = [];
            new PhraseList(phrases, TokenRules.Raw).AddOccurrences(sentence, found);

            Assert.Equal(expected, found.Select(use => (use.Start, use.End)));
        }
    }

    [Fact]
    public void Full_counts_forget_rare_phrases_and_keep_common_ones_exactly()
    {
        var counts = new PhraseCounts(capacity: 50);
        for (ulong rare = 100; rare < 5100; rare++)
        {
            counts.Add(rare, 1);
            counts.Add(rare % 5, 1);
        }

        Assert.InRange(counts.Keys.Count(), 5, 50);
        Assert.Equal<ulong>([0, 1, 2, 3, 4], counts.Heaviest(count: 10, least: 2).Keys.Order());
        Assert.All(Enumerable.Range(0, 5), common => Assert.Equal(1000, counts[(ulong)common]));
    }

    [Fact]
    public void A_spelling_with_most_of_the_votes_is_the_majority()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++)
        {
            (string Spelling, int Votes)[] votes =
                [.. Enumerable.Range(0, random.Next(1, 9)).Select(_ => (random.GetString("abc", 1), random.Next(1, 4)))];
            string found = votes.Aggregate(Majority.None, (majority, vote) => majority.With(vote.Spelling, vote.Votes)).Spelling;
            IEnumerable<string> winners = votes.GroupBy(vote => vote.Spelling)
                .Where(same => 2 * same.Sum(vote => vote.Votes) > votes.Sum(vote => vote.Votes)).Select(same => same.Key);

            Assert.Equal(winners.DefaultIfEmpty(found), [found]);
        }
    }
}
