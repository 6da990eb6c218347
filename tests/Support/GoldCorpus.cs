using MtPrep.Alignment.Links;

namespace MtPrep.Tests;

/// <summary>
/// A made-up language pair whose gold has a convention that no aligner can guess: "the", which translates nothing, is linked to
/// the source of the noun after it. The target's last noun comes first in the source.
/// </summary>
internal static class GoldCorpus
{
    public const int GoldPairs = 40;

    /// <summary>The nouns are numbered from <paramref name="firstNoun"/>, and their spellings tell nothing.</summary>
    public static (string Text, string Gold)[] Pairs(int count, int seed = 1, int firstNoun = 0)
    {
        var random = new Random(seed);
        (string, string) Pair()
        {
            int[] nouns = [.. Enumerable.Range(firstNoun, 30).OrderBy(_ => random.Next()).Take(random.Next(3, 8))];
            List<string> target = [];
            List<Link> links = [];
            foreach ((int index, int noun) in nouns.Index())
            {
                string[] phrase = random.Next(2) == 0 ? ["the", TargetNoun(noun)] : [TargetNoun(noun)];
                links.AddRange(phrase.Select((_, word) => new Link((index + 1) % nouns.Length, target.Count + word)));
                target.AddRange(phrase);
            }

            string source = string.Join(' ', nouns[..^1].Prepend(nouns[^1]).Select(SourceNoun));
            return ($"{source} ||| {string.Join(' ', target)}", Spell(links.Order()));
        }

        return [.. Enumerable.Range(0, count).Select(_ => Pair())];
    }

    public static string SourceNoun(int noun) => $"{(char)('a' + (noun / 10))}{(char)('a' + (noun % 10))}";

    public static string TargetNoun(int noun) => $"{(char)('n' + (noun / 10))}{(char)('n' + (noun % 10))}";

    public static string Spell(IEnumerable<Link> links) => string.Join(' ', links.Select(link => $"{link.Source}-{link.Target}"));

    public static SentencePair[] ReadPairs(string path) =>
        [.. File.ReadLines(path).Select(line => line.Split(" ||| ")).Select(sides => new SentencePair(sides[0], sides[1]))];

    /// <summary>Writes <c>corpus</c>, <c>gold</c> for its first pairs, and <c>unseen</c>, whose gold it returns.</summary>
    public static string[] WriteTo(Scratch scratch)
    {
        (string Text, string Gold)[] corpus = Pairs(400);
        (string Text, string Gold)[] unseen = Pairs(30, seed: 2);
        File.WriteAllLines(scratch["corpus"], corpus.Select(pair => pair.Text));
        File.WriteAllLines(scratch["gold"], corpus[..GoldPairs].Select(pair => pair.Gold));
        File.WriteAllLines(scratch["unseen"], unseen.Select(pair => pair.Text));
        return [.. unseen.Select(pair => pair.Gold)];
    }
}
