using MtPrep.Alignment.Model;
using MtPrep.Alignment.Numerics;
using MtPrep.Alignment.Tables;
using MtPrep.Alignment.Words;
using MtPrep.Text.Tokens;

namespace MtPrep.Tests;

public class TableTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(64)]
    public unsafe void The_pair_table_answers_as_a_dictionary_does(int idStep)
    {
        var random = new Random(idStep);
        int[] ids = [.. Enumerable.Range(0, 3000).Select(id => id * idStep)];
        IEnumerable<int> SomeIds(int count) => ids.OrderBy(_ => random.Next()).Take(count);
        int[] sizes = [0, 1, 7, 8, PairTable.LongestRead, PairTable.LongestRead + 1, 2500];
        PairCount[][] rows =
        [
            .. sizes.Select((size, source) =>
                SomeIds(size).Select(id => new PairCount(source, id, random.Next(1, 1 << 24))).ToArray()
            ),
        ];
        var table = new PairTable(rows.Length, [[.. rows[..3].SelectMany(row => row)], .. rows[3..]], isSearched: _ => true);
        var vocabulary = new Vocabulary(Enumerable.Range(0, ids[^1] + 1).Select(id => $"{id}"));
        var language = new WordInventory(vocabulary, new long[vocabulary.Count], groups: []);
        var sentence = new PlacedWords(WordInventory.WordLevel);
        foreach ((int source, PairCount[] row) in rows.Index())
        {
            SortedDictionary<int, float> expected = new(row.ToDictionary(p => p.Target, p => FixedPoint.ToSingle(p.Count)));
            int[] words = random.GetItems(ids, 1000);
            var counts = new Matrix();
            counts.Reset(rows: 1, words.Length + 1);
            sentence.Load(Array.ConvertAll(words, id => language.Profiles[id]), language, rareRank: 100);
            sentence.Pick(table[source], (float*)counts.Start, step: 1);
            Assert.Equal([.. words.Select(id => expected.GetValueOrDefault(id)), 0], counts[0][..(words.Length + 1)].ToArray());
            Assert.Equal(expected.Select(entry => new RowEntry(entry.Key, entry.Value)), table.Sorted(source));
        }
    }

    [Fact]
    public void A_grid_of_common_and_rare_words_holds_the_counts_of_the_table()
    {
        using var corpus = new SmallCorpus(File.ReadLines(Repository.Sample), tokenized: false);
        AlignmentModel model = corpus.Train();
        var random = new Random(1);
        foreach ((int level, CountGrid grid) in CountGrid.ForEachLevel().Index())
        {
            Assert.InRange(model.Table.Levels[level].Common.RareRank, 1, model.Source.Size(level) / 2);
            for (int trial = 0; trial < 30; trial++)
            {
                WordProfile[] source = RandomSentence(model.Source, random);
                WordProfile[] target = RandomSentence(model.Target, random);
                grid.Request(model.Table, source, target);
                grid.Fill(model.Table);
                foreach ((int s, WordProfile word) in source.Index())
                {
                    RowEntry[] entries = model.Table.Levels[level].BySource.Sorted(word.Ids[level]);
                    Dictionary<int, float> row = entries.ToDictionary(entry => entry.Id, entry => entry.Count);
                    float[] padding = new float[grid.Counts.Stride - target.Length];
                    float[] expected = [.. target.Select(t => row.GetValueOrDefault(t.Ids[level])), .. padding];
                    Assert.Equal(expected, grid.Counts[s].ToArray());
                }
            }
        }
    }

    [Fact]
    public void The_emissions_of_two_words_do_not_depend_on_the_rest_of_their_pair()
    {
        using var corpus = new SmallCorpus(File.ReadLines(Repository.Sample), tokenized: false);
        AlignmentModel model = corpus.Train();
        var random = new Random(2);
        WordProfile[] unseen = [model.Source.Profile("fichierz"), model.Source.Profile("zzerror")];
        var together = new Emissions();
        var alone = new Emissions();
        for (int trial = 0; trial < 30; trial++)
        {
            WordProfile[] source = [.. RandomSentence(model.Source, random).Concat(unseen).OrderBy(_ => random.Next())];
            WordProfile[] target = RandomSentence(model.Target, random);
            together.Compute(model.Table, source, target);
            foreach ((int s, int t) in source.Index().SelectMany(word => target.Select((_, t) => (word.Index, t))))
            {
                alone.Compute(model.Table, [source[s]], [target[t]]);
                Assert.Equal((alone.Forward[0, 0], alone.Reverse[0, 0]), (together.Forward[s, t], together.Reverse[s, t]));
            }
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

    /// <summary>Low ids are common words, and come often enough to repeat.</summary>
    private static WordProfile[] RandomSentence(WordInventory side, Random random)
    {
        int RandomId() => (int)Math.Pow(side.Words.Count, random.NextDouble());
        return [.. Enumerable.Range(0, random.Next(1, 30)).Select(_ => side.Profiles[RandomId()])];
    }
}
