using System.Text;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Templates;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.Taggers;
using MtPrep.Tagging.Training;
using MtPrep.Tagging.Treebanks;
using MtPrep.Text.Tokens;

namespace MtPrep.Tests;

public sealed class TaggerTests : IDisposable
{
    private const int SentenceLength = 4;
    private const int TagCount = 3;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("Crf")]
    [InlineData("Memm")]
    public void The_best_sequences_match_enumeration(string method)
    {
        var random = new Random(1);
        TaggedSentence[] treebank = [.. Enumerable.Range(0, 140).Select(_ => RandomSentence(random))];
        var options = new TaggerOptions { Method = Enum.Parse<TaggerMethod>(method), Beam = 9, Variance = 0.1 };
        Tagger tagger = TaggerTrainer.Train(treebank, options, Work.Silent);
        for (int trial = 0; trial < 10; trial++)
        {
            Passage passage = RandomSentence(random).ToPassage(TokenRules.Spaced);
            TagSequence[] expected = [.. EnumerateSequences(tagger, passage).Take(6)];

            TagSequence[] best = tagger.TagBest(passage, 6);

            Assert.Equal(expected.Select(sequence => sequence.Tags), best.Select(sequence => sequence.Tags));
            Assert.All(best, (sequence, rank) => Assert.Equal(expected[rank].Probability, sequence.Probability, 1e-4));
            Assert.Equal(best[0].Tags, tagger.Tag(passage));
        }
    }

    [Fact]
    public void A_contraction_takes_the_tag_of_its_first_word()
    {
        TaggedSentence sentence = Assert.Single(
            ReadTreebank("1 prix NOUN", "2-3 du _", "2 de ADP", "3 le DET", "3.1 x _", "4 blé NOUN"));
        Assert.Equal(["prix", "de", "le", "blé"], sentence.Forms);
        Assert.Equal(["prix", "du", "blé"], sentence.Contracted().Forms);
        Assert.Equal(["NOUN", "ADP", "NOUN"], sentence.Contracted().Tags);
    }

    [Theory]
    [InlineData("1 a X|3 b X", "t:3: word number '3', expected 2")]
    [InlineData("1 a _", "t:2: 'a' has no tag")]
    [InlineData("1-3 ab _|1 a X", "ends inside a multiword token")]
    public void A_broken_treebank_is_refused_with_its_line(string words, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => ReadTreebank(words.Split('|'))).Message);

    [Fact]
    public void A_tagger_trains_from_open_lines()
    {
        Tagger tagger = TrainOnLines(Conllu("1 le DET", "2 chat NOUN"));
        Assert.Equal(["DET", "NOUN"], tagger.Tag(Passage.Of(Sentence.Of(["le", "chat"], TokenRules.Spaced))));
    }

    [Fact]
    public void Errors_in_open_lines_carry_their_name()
    {
        Assert.StartsWith("upload: has no sentences", Assert.Throws<InputException>(() => TrainOnLines("")).Message);
        Assert.StartsWith("upload: has 1 different", Assert.Throws<InputException>(() => TrainOnLines(Conllu("1 a X"))).Message);
    }

    [Fact]
    public void The_command_line_trains_tags_and_scores()
    {
        string[] apply = ["tag", "apply", "--model", "m"];
        string treebank = Conllu("1 le DET", "2 chat NOUN", "3 dort VERB") + Conllu("1 il PRON", "2 le PRON", "3 voit VERB");
        _scratch.Write("t.conllu", treebank);
        _scratch.Run("tag", "train", "-i", "t.conllu", "--text", Repository.Sample, "--save", "m").Succeeded();

        Outcome plain = _scratch.Pipe("il le voit\n\nle chat\n", apply);
        Assert.Equal(["il/PRON le/PRON voit/VERB", "", "le/DET chat/NOUN"], plain.Lines);

        _scratch.Write("untagged.conllu", treebank.Replace("PRON", "_"));
        Assert.Equal(treebank, _scratch.Run([.. apply, "-i", "untagged.conllu"]).Output);

        Outcome threeBest = _scratch.Pipe("le chat", [.. apply, "--best", "3"]);
        Assert.Equal(6, threeBest.Lines[0].Split('\t').Length);

        _scratch.Write("out.conllu", _scratch.Pipe("le chat dort.", [.. apply, "--format", "conllu"]).Output);
        Outcome scores = _scratch.Run("tag", "evaluate", "--model", "m", "-i", "out.conllu");
        Assert.Equal(["sentences 1", "words 4", "accuracy 100.00"], scores.Lines);
    }

    /// <summary>One sentence, from words written as <c>id form tag</c>.</summary>
    private static string Conllu(params string[] words) => $"# a comment\n{string.Concat(words.Select(ConlluLine))}\n";

    private static string ConlluLine(string word) =>
        word.Split(' ') is [string id, string form, string tag]
            ? $"{id}\t{form}\t_\t{tag}\t_\t_\t_\t_\t_\t_\n"
            : throw new ArgumentException($"'{word}' is not an id, a form and a tag.");

    private static Tagger TrainOnLines(string treebank)
    {
        using var lines = LineReader.Over(new MemoryStream(Encoding.UTF8.GetBytes(treebank)), "upload");
        return Treebank.TrainTagger(lines, new TaggerOptions(), Work.Silent, classes: null);
    }

    /// <summary>Each word takes two of the tags, equally often.</summary>
    private static TaggedSentence RandomSentence(Random random)
    {
        int[] words = [.. Enumerable.Range(0, SentenceLength).Select(_ => random.Next(30))];
        string[] forms = Array.ConvertAll(words, word => $"w{word}");
        string[] tags = Array.ConvertAll(words, word => TagName((word + random.Next(2)) % TagCount));
        return new TaggedSentence(forms, tags, Contractions: []);
    }

    private static string TagName(int tag) => $"T{tag}";

    /// <summary>Every tag sequence, likeliest first.</summary>
    private static IEnumerable<TagSequence> EnumerateSequences(Tagger tagger, Passage passage)
    {
        int[][] sequences = [.. Make.Sequences(SentenceLength, 0, TagCount - 1)];
        double[] weights = Array.ConvertAll(sequences, tags => SlowWeight(tagger, passage, tags));
        double total = weights.Sum();
        return sequences
            .Zip(weights, (tags, weight) => new TagSequence(Array.ConvertAll(tags, TagName), weight / total))
            .OrderByDescending(sequence => sequence.Probability);
    }

    /// <summary>A sequence's weight by the path that training takes, with no cache and no table.</summary>
    private static double SlowWeight(Tagger tagger, Passage passage, int[] tags)
    {
        int TagAt(int position) => position < 0 ? tagger.History.Start : tags[position];

        double weight = 1;
        foreach ((int position, int tag) in tags.Index())
        {
            int[] allowed = tagger.AllowedTags(passage.Words[position]);
            if (!allowed.Contains(tag))
            {
                return 0;
            }

            int last = TagAt(position - 1);
            int older = TagAt(position - 2);
            var extractor = new FeatureExtractor(tagger.Templates, tagger.Attributes);
            ReadOnlySpan<ulong> wordKeys = extractor.Extract(passage, Focus.Item(position));
            float[] scores = new float[TagCount];
            tagger.Model.AddScores([Keys.Bias, TagHistory.KeyOf(last), TagHistory.KeyOf(older, last), .. wordKeys], scores);

            double normalizer = tagger.Method == TaggerMethod.Memm ? allowed.Sum(other => Math.Exp(scores[other])) : 1;
            weight *= Math.Exp(scores[tag]) / normalizer;
        }

        return weight;
    }

    private List<TaggedSentence> ReadTreebank(params string[] words) =>
        Treebank.Read(_scratch.Write("t", Conllu(words)), Work.Silent.Monitor);
}
