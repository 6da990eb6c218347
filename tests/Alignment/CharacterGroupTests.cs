using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Links;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Storage;
using MtPrep.Alignment.Words;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Pipeline.Corpus;
using MtPrep.Text.Tokens;

namespace MtPrep.Tests;

public class CharacterGroupTests
{
    /// <summary>Made-up words in Thai letters, which share letters so that no single one tells the meaning.</summary>
    private static readonly (string Source, string Target)[] Words =
    [
        ("กขค", "cat"), ("ขคง", "dog"), ("งกจ", "fish"), ("จขก", "bird"), ("คจง", "horse"), ("กงข", "mouse"),
        ("ฉชก", "cow"), ("ชคฉ", "hen"), ("ซจช", "pig"), ("งซฉ", "goat"), ("ขซค", "bee"), ("ฉกซ", "owl"),
    ];

    [Fact]
    public void The_division_is_the_likeliest_of_all()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++)
        {
            int[] RandomTokens(int length) => random.GetItems([0, 1, 2], length);
            int[][] spellings =
            [
                [0], [1], [2],
                .. Enumerable.Range(0, 8).Select(_ => RandomTokens(random.Next(2, 5))).DistinctBy(ids => string.Concat(ids)),
            ];
            long[] counts = Array.ConvertAll(spellings, _ => (long)random.Next(50));
            double Cost(int word) => Math.Log((counts.Sum() + 1) / (counts[word] + 0.5));
            double Cheapest(int[] rest) =>
                spellings
                    .Index()
                    .Where(word => rest.AsSpan().StartsWith(word.Item))
                    .Select(word => Cost(word.Index) + Cheapest(rest[word.Item.Length..]))
                    .DefaultIfEmpty(0)
                    .Min();

            var groups = new CharacterGroups([.. spellings.Select((ids, word) => new CharacterGroup(word, ids)).Skip(3)], counts);
            int[] tokens = RandomTokens(random.Next(10));
            int[] words = new int[tokens.Length];
            int count = groups.Divide(tokens, words, new int[tokens.Length + 1]);
            Assert.Equal(tokens, words[..count].SelectMany(word => spellings[word]));
            Assert.Equal(Cheapest(tokens), words[..count].Sum(Cost), 1e-3);
        }
    }

    [Fact]
    public void Every_character_of_a_word_gets_its_link_before_and_after_saving()
    {
        using var corpus = new SmallCorpus(Lines(separator: ""), tokenized: false);
        AlignmentModel trained = corpus.Train();
        AlignmentModel saved = AlignerFormat.ReadModel(
            new PartReader(PartWriter.BytesOf(trained, AlignerFormat.WriteModel)),
            Work.Silent
        );
        string[] source = Sentence.Parse("จขกงซฉกขค", TokenRules.Raw).Words;
        foreach (AlignmentModel model in new[] { trained, saved })
        {
            Link[] links = [.. new LinkDecoder(model, new DecodingOptions()).Align(source, ["bird", "goat", "cat"]).Links];
            Assert.Equal(Make.Links("0-0 1-0 2-0 3-1 4-1 5-1 6-2 7-2 8-2"), links);
        }
    }

    [Fact]
    public void An_update_counts_the_new_text_in_the_saved_groups()
    {
        using var corpus = new SmallCorpus(Lines(separator: ""), tokenized: false);
        WordInventory saved = corpus.Train().Source;
        WordInventory twice = corpus.Corpus.SampleOf(WordList.Source).AddedTo(saved, more: []);
        Assert.Equal(saved.Groups.All, twice.Groups.All);
        Assert.All(Words, word => Assert.InRange(CountIn(twice, word.Source) / CountIn(saved, word.Source), 1.9, 2.1));

        static double CountIn(WordInventory words, string word) => words.Counts[words.Words.Find(word)];
    }

    [Fact]
    public void Text_that_is_already_cut_into_words_gets_no_groups()
    {
        using var corpus = new SmallCorpus(Lines(separator: " ก ข "));
        Assert.Empty(corpus.Train().Source.Groups.All);
    }

    [Fact]
    public void Han_words_share_stems_by_their_first_characters_and_wide_digits_are_plain_ones()
    {
        var words = new WordInventory(new Vocabulary(["東京都", "東京駅", "東北", "１９", "19"]), [1, 1, 1, 1, 1], groups: []);
        int[] StemsAt(int level) => Array.ConvertAll(words.Profiles, word => word.Ids[level]);
        Assert.Equal([0, 0, 1, 2, 2], StemsAt(WordInventory.LongStemLevel));
        Assert.Equal([0, 0, 0, 1, 1], StemsAt(WordInventory.ShortStemLevel));
    }

    private static IEnumerable<string> Lines(string separator)
    {
        var random = new Random(1);
        for (int line = 0; line < 600; line++)
        {
            (string Source, string Target)[] words = random.GetItems(Words, random.Next(1, 5));
            string source = string.Join(separator, words.Select(word => word.Source));
            yield return $"{source} ||| {string.Join(' ', words.Select(word => word.Target))}";
        }
    }
}
