using System.Globalization;
using System.Text.RegularExpressions;

namespace MtPrep.Tests;

/// <summary>Bounds for transfer and the filter, each trained on its test text alone. A measured figure is beside each.</summary>
public sealed partial class LinksAtWorkTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [DataFact]
    public void Hungarian_lines_get_their_tags_where_the_translator_put_them()
    {
        string[] references = File.ReadAllLines(Repository.Data("markup/dev.hu"));
        string tagged = Repository.Data("markup/dev.en");
        File.WriteAllLines(_scratch["en"], File.ReadLines(tagged).Select(WithoutTags));
        File.WriteAllLines(_scratch["hu"], references.Select(WithoutTags));
        _scratch.Run("align", "--source", "en", "--target", "hu", "--save", "m").Succeeded();
        string[] outputs = _scratch.Run("transfer", "--model", "m", "--source", tagged, "--target", "hu").Lines;

        Assert.Equal(references.Select(WithoutTags), outputs.Select(WithoutTags));
        int wrong = references.Zip(outputs).Count(line => line.First.Replace(" ", "") != line.Second.Replace(" ", ""));
        Assert.InRange(wrong, 0, 70); // 61 of 2,174
    }

    [DataTheory]
    [InlineData("fr", 0.80)] // 0.827
    [InlineData("de", 0.85)] // 0.875
    public void Usable_crawled_pairs_outscore_bad_ones(string language, double leastAuc)
    {
        string PathOf(string suffix) => Repository.Data($"noisy/en-{language}.{suffix}");
        string[] scores = _scratch.Run("filter", "--source", PathOf("en"), "--target", PathOf(language), "--scores").Lines;
        ILookup<string, double> byLabel = File.ReadLines(PathOf("labels"))
            .Zip(scores)
            .ToLookup(pair => pair.First, pair => double.Parse(pair.Second, CultureInfo.InvariantCulture));
        IEnumerable<double> wins =
            from usable in byLabel["V"].Concat(byLabel["F"])
            from bad in byLabel["A"].Concat(byLabel["L"])
            select usable > bad ? 1.0 : 0;
        Assert.InRange(wins.Average(), leastAuc, 1);
    }

    [DataFact]
    public void The_filter_keeps_nearly_all_of_a_clean_corpus()
    {
        const int Pairs = 30_000;
        static string Side(string language) => Repository.Data($"hansards-raw/raw.{language}.gz");
        string[] sides = ["--source", Side("fr"), "--target", Side("en")];
        Assert.InRange(_scratch.Run(["filter", .. sides, "--limit", $"{Pairs}"]).Lines.Length, 0.97 * Pairs, Pairs - 1);
    }

    [DataFact]
    public void Parts_of_news_keep_each_word_with_its_translation_and_end_with_no_article_or_preposition()
    {
        static string[] Sides(string name) =>
            ["--source", Repository.Data(name.Replace("*", "fr")), "--target", Repository.Data(name.Replace("*", "en"))];
        _scratch.Run(["align", .. Sides("hansards-raw/raw.*.gz"), "--limit", "50000", "--save", "m"]).Succeeded();
        string[] parts = _scratch.Run(["split", "--model", "m", .. Sides("formats/ntrex.*")]).Lines;

        Assert.Contains("closes in", parts.First(part => part.Contains("Hamilton se dirige vers")));
        Assert.Contains("plagued the fate", parts.Single(part => part.Contains("compromis le destin")));
        Assert.DoesNotContain(parts, part => Regex.IsMatch(part, @" (le|la|les|une?|de|à|dans) \|\|\| | (the|an?|of|into)$"));
        Assert.InRange(parts.Length - 1997, 1200, 1500); // Cuts in the 1,997 pairs.
    }

    private static string WithoutTags(string line) => Tag().Replace(line, "");

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();
}
