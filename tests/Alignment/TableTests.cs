using MtPrep.Alignment.Model;
using MtPrep.Alignment.Tables;
using MtPrep.Alignment.Words;

namespace MtPrep.Tests;

public class TableTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(64)] // Every id lands in a few buckets, so they spill.
    public void The_pair_table_answers_as_a_dictionary_does(int idStep)
    {
        var random = new Random(idStep);
        int[] ids = [.. Enumerable.Range(0, 400).Select(id => id * idStep)];
        Dictionary<int, float>[] rows =
        [
            .. new[] { 0, 1, 7, 8, 31, 32, 300 }.Select(size =>
                ids.OrderBy(_ => random.Next()).Take(size).ToDictionary(id => id, _ => 1 + random.NextSingle())
            ),
        ];
        var table = new PairTable([.. rows.Select(row => row.Count)]);
        foreach ((int source, Dictionary<int, float> row) in rows.Index())
        {
            foreach ((int target, float count) in row)
            {
                table.Insert(source, target, count);
            }

            float[] counts = new float[ids.Length];
            table.Lookup(source, ids, counts);
            Assert.Equal(ids.Select(id => row.GetValueOrDefault(id)), counts);
            Assert.Equal(row.OrderBy(entry => entry.Key).Select(entry => (entry.Key, entry.Value)), table.Entries(source));
        }
    }

    [Fact]
    public void Smoothed_translation_probabilities_sum_to_one()
    {
        // No source word is spelled like a target word, so no bonus applies.
        using var corpus = new SmallCorpus(["aaaaaa bb ||| xxxyyy zz", "aaaaab cc ||| xxxyyz ww", "bb cc aaac ||| zz ww xxxw"]);
        AlignmentModel model = corpus.Train();
        var emissions = new Emissions();
        emissions.Compute(model.Table.Normalized(), model.Source.Profiles, model.Target.Profiles);
        float[] rarity = model.Target.Rarity[WordInventory.WordLevel];
        float TotalGiven(int s) => Enumerable.Range(0, model.Target.Words.Count).Sum(t => emissions.Forward[s, t] / rarity[t]);
        Assert.All(Enumerable.Range(0, model.Source.Words.Count), s => Assert.Equal(1, TotalGiven(s), 1e-4));
    }

    [Fact]
    public void Cognates_are_alike_across_scripts_and_accents()
    {
        static int Likeness(string a, string b) =>
            Spelling.Likeness(Spelling.Sign(Spelling.Bare(a)), Spelling.Sign(Spelling.Bare(b)));
        Assert.Equal(Likeness("canada", "canada"), Likeness("canada", "канада"));
        Assert.Equal(Likeness("general", "general"), Likeness("général", "general"));
        Assert.True(Likeness("gouvernement", "government") > 2 * Likeness("gouvernement", "house"));
    }

    [Fact]
    public void Training_allocates_nothing_for_each_pair()
    {
        using var corpus = new SmallCorpus(File.ReadLines(Repository.Sample), tokenized: false);
        AlignmentModel model = corpus.Train();
        var inference = new PairInference();
        ProfiledBlock block = corpus.Corpus.Blocks(model.Source, model.Target).First().Read();
        long AllocatedByOnePass()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int pair = 0; pair < block.Count; pair++)
            {
                inference.Load(model, block, pair);
                inference.Infer();
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        AllocatedByOnePass();
        Assert.InRange(AllocatedByOnePass(), 0, block.Count);
    }
}
