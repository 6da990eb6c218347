using MtPrep.Core.Workers;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Templates;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.Taggers;
using MtPrep.Tagging.Treebanks;

namespace MtPrep.Tests;

public class TaggerTests
{
    [Theory]
    [InlineData("Crf")]
    [InlineData("Memm")]
    public void The_best_sequences_match_enumeration(string method)
    {
        var random = new Random(1);
        TaggedSentence Random() =>
            Enumerable.Range(0, 4).Select(_ => random.Next(30)).ToArray() is var words
                ? new([.. words.Select(word => $"w{word}")], [.. words.Select(word => $"T{(word + random.Next(2)) % 3}")], [])
                : null!;
        var options = new TaggerOptions
        {
            Method = Enum.Parse<TaggerMethod>(method),
            Beam = 9,
            Variance = 0.1,
        };
        Tagger tagger = TaggerTrainer.Train([.. Enumerable.Range(0, 140).Select(_ => Random())], options, Work.Silent);
        for (int trial = 0; trial < 10; trial++)
        {
            Passage passage = Random().ToPassage();
            (int[] Tags, double Mass)[] all =
            [
                .. Make.Sequences(4, 0, 2)
                    .Select(tags => (tags, SlowMass(tagger, passage, tags)))
                    .OrderByDescending(s => s.Item2),
            ];
            TagSequence[] best = tagger.TagBest(passage, 6);
            Assert.Equal(all.Take(6).Select(s => s.Tags.Select(tag => $"T{tag}")), best.Select(s => s.Tags));
            Assert.All(all.Zip(best), pair =>
                Assert.Equal(pair.First.Mass / all.Sum(s => s.Mass), pair.Second.Probability, 1e-4)
            );
            Assert.Equal(best[0].Tags, tagger.Tag(passage));
        }
    }

    [Fact]
    public void A_contraction_takes_the_tag_of_its_first_word()
    {
        using var scratch = new Scratch();
        TaggedSentence sentence = Assert.Single(
            Treebank.Read(
                scratch.Write("t.conllu", Conllu("1 prix NOUN", "2-3 du _", "2 de ADP", "3 le DET", "3.1 x _", "4 blé NOUN")),
                Work.Silent.Monitor
            )
        );
        Assert.Equal(["prix", "de", "le", "blé"], sentence.Forms);
        Assert.Equal(
            [("prix", "NOUN"), ("du", "ADP"), ("blé", "NOUN")],
            sentence.Contracted().Forms.Zip(sentence.Contracted().Tags)
        );
    }

    [Theory]
    [InlineData("1 a X|3 b X", "t:3: word number '3', expected 2")]
    [InlineData("1 a _", "t:2: 'a' has no tag")]
    [InlineData("1-3 ab _|1 a X", "ends inside a multiword token")]
    public void A_broken_treebank_is_refused_with_its_line(string words, string message)
    {
        using var scratch = new Scratch();
        Assert.Contains(
            message,
            Assert
                .Throws<InputException>(() => Treebank.Read(scratch.Write("t", Conllu(words.Split('|'))), Work.Silent.Monitor))
                .Message
        );
    }

    [Fact]
    public void The_command_line_trains_tags_and_scores()
    {
        using var scratch = new Scratch();
        string treebank = Conllu("1 le DET", "2 chat NOUN", "3 dort VERB") + Conllu("1 il PRON", "2 le PRON", "3 voit VERB");
        scratch
            .Run("tag", "train", "-i", scratch.Write("t.conllu", treebank), "--text", Repository.Sample, "--save", "m")
            .Succeeded();
        Assert.Equal(
            ["il/PRON le/PRON voit/VERB", "", "le/DET chat/NOUN"],
            scratch.Pipe("il le voit\n\nle chat\n", "tag", "apply", "--model", "m").Lines
        );
        Assert.Equal(
            treebank,
            scratch.Run("tag", "apply", "--model", "m", "-i", scratch.Write("u.conllu", treebank.Replace("PRON", "_"))).Output
        );
        Assert.Equal(6, scratch.Pipe("le chat", "tag", "apply", "--model", "m", "--best", "3").Lines[0].Split('\t').Length);
        scratch.Write("out.conllu", scratch.Pipe("le chat dort.", "tag", "apply", "--model", "m", "--format", "conllu").Output);
        Assert.Equal(
            ["sentences 1", "words 4", "accuracy 100.00"],
            scratch.Run("tag", "evaluate", "--model", "m", "-i", "out.conllu").Lines
        );
    }

    private static string Conllu(params string[] words) =>
        "# a comment\n"
        + string.Concat(words.Select(word => word.Split(' ')).Select(f => $"{f[0]}\t{f[1]}\t_\t{f[2]}\t_\t_\t_\t_\t_\t_\n"))
        + "\n";

    /// <summary>A sequence's weight by the path that training takes, with no cache and no table.</summary>
    private static double SlowMass(Tagger tagger, Passage passage, int[] tags) =>
        tags.Select(
                (tag, t) =>
                {
                    (int older, int last) = (t > 1 ? tags[t - 2] : 3, t > 0 ? tags[t - 1] : 3);
                    float[] scores = new float[3];
                    tagger.Model.AddScores(
                        [
                            Keys.Bias,
                            TagHistory.KeyOf(last),
                            TagHistory.KeyOf(older, last),
                            .. new FeatureExtractor(tagger.Templates, tagger.Attributes).Extract(passage, Focus.Item(t)),
                        ],
                        scores
                    );
                    int[] allowed = tagger.AllowedTags(passage.Words[t]);
                    return !allowed.Contains(tag)
                        ? 0
                        : Math.Exp(scores[tag])
                            / (tagger.Method == TaggerMethod.Memm ? allowed.Sum(other => Math.Exp(scores[other])) : 1);
                }
            )
            .Aggregate((a, b) => a * b);
}
