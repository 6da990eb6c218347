using MtPrep.Alignment.Sentences;
using MtPrep.Core.Workers;

namespace MtPrep.Tests;

/// <summary>On made texts in two languages that share no word, whose right beads are known.</summary>
public class SentencePairerTests
{
    [Fact]
    public void The_trellis_sums_what_listing_every_path_does()
    {
        const double Step = -0.5;
        var random = new Random(1);
        var end = new Node(4, 3);
        var band = Band.Covering([(default, end)], end, margin: 0);
        var trellis = new Trellis(band, Shape.All.Length, Step);
        float[][] scores =
            [.. Enumerable.Range(0, band.Count).Select(_ => Array.ConvertAll(Shape.All, _ => -9 * random.NextSingle()))];
        for (int node = 0; node < band.Count; node++)
        {
            scores[node].CopyTo(trellis.BeadsEndingAt(node));
        }

        // A path's steps are its beads and the sentences of its omissions, which count as null beads.
        double[,] mass = new double[band.Count, Shape.All.Length];
        double Walk(int source, int target, int omission, double weight)
        {
            double total = new Node(source, target) == end ? weight : 0;
            foreach ((int shape, (int sources, int targets, _)) in Shape.All.Index())
            {
                if (source + sources <= end.Source && band.IndexOf(source + sources, target + targets) is int node and >= 0)
                {
                    double onward =
                        Walk(source + sources, target + targets, omission: -1, weight * Math.Exp(scores[node][shape]));
                    double omitted = Math.Exp(Trellis.OmissionStart) + (omission == shape ? Math.Exp(Step) : 0);
                    onward += shape < 2 ? Walk(source + sources, target + targets, shape, weight * omitted) : 0;
                    mass[node, shape] += onward;
                    total += onward;
                }
            }

            return total;
        }

        double all = Walk(0, 0, omission: -1, weight: 1);
        Assert.Equal(Math.Log(all), trellis.Sum(), 1e-4);
        for (int node = 0; node < band.Count; node++)
        {
            Assert.All(
                trellis.BeadsEndingAt(node).ToArray(), (chance, shape) => Assert.Equal(mass[node, shape] / all, chance, 1e-4)
            );
        }
    }

    [Fact]
    public void Joined_and_dropped_sentences_are_found_and_so_are_a_preface_and_a_lost_chapter()
    {
        var made = new MadeText(seed: 1).Add(0, 1, times: 60).AddMixed(150).Add(1, 0, times: 50).AddMixed(150);
        Assert.InRange(made.ShareRight(Pair([made.Text])[0]), 0.97, 1);
    }

    [Fact]
    public void A_text_that_is_no_translation_gets_no_pairs_and_the_others_are_the_same_on_any_threads()
    {
        MadeText[] made = [.. Enumerable.Range(1, 3).Select(seed => new MadeText(seed).AddMixed(120))];
        BiText[] texts = [made[0].Text, made[1].Text with { Target = made[2].Text.Target }];
        Pairing[] pairings = Pair(texts);
        Assert.Equal([true, false], pairings.Select(pairing => pairing.IsTranslation));
        Assert.All(pairings[1].Beads, bead => Assert.True(bead.IsNull));
        Assert.Equal(pairings[0].Beads, SentencePairer.Pair(texts, [], Work.Silent with { Threads = 3 })[0].Beads);
    }

    [Fact]
    public void Every_sentence_is_in_one_bead_whatever_the_texts_hold()
    {
        string[] sentences = ["", " ", "?", "12", "One two.", "雨だ。", "\uD83D", string.Join(' ', Enumerable.Range(0, 900))];
        var random = new Random(1);
        PlacedSentence[] Side() => [.. random.GetItems(sentences, random.Next(8)).Select(text => new PlacedSentence(text))];
        for (int trial = 0; trial < 40; trial++)
        {
            BiText[] texts = [.. Enumerable.Range(0, random.Next(3)).Select(_ => new BiText(Side(), Side()))];
            foreach ((BiText text, Pairing pairing) in texts.Zip(Pair(texts)))
            {
                Bead[] beads = pairing.Beads;
                Assert.Equal(
                    Enumerable.Range(0, text.Source.Length), beads.SelectMany(b => Enumerable.Range(b.SourceStart, b.SourceCount))
                );
                Assert.Equal(
                    Enumerable.Range(0, text.Target.Length), beads.SelectMany(b => Enumerable.Range(b.TargetStart, b.TargetCount))
                );
                Assert.All(beads, bead => Assert.InRange(bead.Probability, 0, 1));
            }
        }
    }

    [Fact]
    public void A_dictionary_decides_where_lengths_cannot()
    {
        string[] source = ["the black horse runs", "the white house burns", "the green river flows"];
        string[] target = ["das weisse Haus brennt", "der grüne Fluss fliesst"];
        BiText text =
            new([.. source.Select(each => new PlacedSentence(each))], [.. target.Select(each => new PlacedSentence(each))]);
        KnownTranslation[] known =
            [.. source[1..].SelectMany(Words).Zip(target.SelectMany(Words), (a, b) => new KnownTranslation(a, b, 1))];
        static string[] Words(string sentence) => sentence.Split(' ')[1..];
        float Chance(Pairing pairing) => pairing.Beads.LastOrDefault(bead => bead is (2, 1, 1, 1, _)).Probability;
        Assert.True(Chance(SentencePairer.Pair([text], known, Work.Silent)[0]) > Chance(Pair([text])[0]) + 0.1);
    }

    [Fact]
    public void Times_help_though_one_file_is_late()
    {
        MadeText made = new MadeText(seed: 1, translatedShare: 0.3).AddMixed(90);
        double without = made.ShareRight(Pair([made.Text])[0]);
        Assert.InRange(made.WithTimes().ShareRight(Pair([made.Text])[0]), without + 0.02, 1);
    }

    private static Pairing[] Pair(BiText[] texts) => SentencePairer.Pair(texts, [], Work.Silent);

    private sealed class MadeText(int seed, double translatedShare = 0.8)
    {
        private readonly Random _random = new(seed);
        private readonly List<PlacedSentence> _source = [];
        private readonly List<PlacedSentence> _target = [];
        private readonly List<Bead> _gold = [];

        public BiText Text => new([.. _source], [.. _target]);

        public MadeText AddMixed(int beads)
        {
            (int, int)[] shapes = [.. Enumerable.Repeat((1, 1), 14), (1, 2), (2, 1), (2, 1), (1, 3), (1, 0)];
            Array.ForEach(_random.GetItems(shapes, beads), shape => Add(shape.Item1, shape.Item2, times: 1));
            return this;
        }

        public MadeText Add(int sources, int targets, int times)
        {
            for (int time = 0; time < times; time++)
            {
                int[] words = [.. Enumerable.Range(0, _random.Next(5, 14) * Math.Max(sources, targets)).Select(_ => Word())];
                _gold.Add(new Bead(_source.Count, sources, _target.Count, targets, 0));
                _source.AddRange(Sentences(words, sources, "abcdefgh"));
                int[] translated = Array.ConvertAll(words, word => _random.NextDouble() < translatedShare ? word : Word());
                _target.AddRange(Sentences(translated, targets, "აბგდევზთ"));
            }

            return this;
        }

        /// <summary>Each bead takes six seconds, and the target is a minute late.</summary>
        public MadeText WithTimes()
        {
            static void Time(List<PlacedSentence> side, int first, int count, double start)
            {
                for (int rank = 0; rank < count; rank++)
                {
                    (double, double) shown = (start + (6.0 * rank / count), start + (6.0 * (rank + 1) / count));
                    side[first + rank] = side[first + rank] with { Shown = shown };
                }
            }

            foreach ((int index, Bead bead) in _gold.Index())
            {
                Time(_source, bead.SourceStart, bead.SourceCount, 6 * index);
                Time(_target, bead.TargetStart, bead.TargetCount, (6 * index) + 60);
            }

            return this;
        }

        public double ShareRight(Pairing pairing) =>
            _gold.Where(bead => !bead.IsNull)
                .Average(gold => pairing.Beads.Any(bead => bead with { Probability = 0 } == gold) ? 1 : 0);

        private static IEnumerable<PlacedSentence> Sentences(int[] words, int count, string letters)
        {
            string Spelled(int word) => string.Concat(Convert.ToString(word, 8).Select(digit => letters[digit - '0']));
            return from rank in Enumerable.Range(0, count)
                   let part = words[(rank * words.Length / count)..((rank + 1) * words.Length / count)]
                   select new PlacedSentence(string.Join(' ', part.Select(Spelled)) + ".");
        }

        /// <summary>By Zipf's law.</summary>
        private int Word() => (int)Math.Pow(2000, _random.NextDouble());
    }
}
