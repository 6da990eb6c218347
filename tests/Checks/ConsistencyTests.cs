using MtPrep.Checks.Consistency;
using MtPrep.Checks.Findings;
using MtPrep.Corpora.Records;

namespace MtPrep.Tests;

public sealed class ConsistencyTests
{
    [Theory]
    [InlineData("Ouvrir le fichier", "OUVRIR  le fichier…")]
    [InlineData("Voulez-vous continuer?", "Voulez-vous continuer\u00A0?")]
    [InlineData("¿Continuar?", "Continuar:")]
    [InlineData("ファイルを開く。", "ファイル を 開く")]
    [InlineData("Ouvrir", "")]
    public void Case_spacing_and_end_punctuation_do_not_count(string first, string second) =>
        Assert.All(Check(countsAhead: true, ("Open", first), ("Open", second)), Assert.Null);

    [Theory]
    [InlineData("Ouvrez le fichier ici.", "Ouvrez le document ici.", "Ouvrez le [document] ici.")]
    [InlineData("Ouvrez le gros fichier.", "Ouvrez le fichier.", "Ouvrez le []fichier.")]
    [InlineData("Ouvrez le fichier", "Ouvrez", "Ouvrez[]")]
    [InlineData("très bien", "très très bien", "très [très] bien")]
    public void The_words_that_differ_are_marked(string first, string second, string marked)
    {
        Finding finding = Check(countsAhead: true, ("Open the file.", first), ("open the  file", second))[1]!;
        Assert.Equal(marked, second.Insert(finding.Range.End, "]").Insert(finding.Range.Start, "["));
        Assert.Equal($"The same source is translated as '{first}' at c.txt:1.", finding.Message);
    }

    [Fact]
    public void A_long_translation_is_quoted_where_it_differs()
    {
        static string Words(int from, int count) => string.Join(' ', Enumerable.Range(from, count).Select(n => $"w{n}"));
        Finding finding = Check(countsAhead: true, ("Long", Words(0, 99)), ("Long", Words(0, 99).Replace("w50", "x")))[1]!;
        Assert.Contains($"'…{Words(44, 30)}…'", finding.Message);
    }

    [Fact]
    public void An_untranslated_copy_does_not_outvote_a_translation()
    {
        const string Source = "You can remove the packages that you do not need any more.";
        Assert.All(Check(countsAhead: true, (Source, Source), (Source, Source), (Source, "Retirez les paquets.")), Assert.Null);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Every_pair_but_those_with_the_commonest_translation_is_blamed(bool countsAhead)
    {
        var random = new Random(1);
        (string Source, string Target)[] pairs =
            [.. Enumerable.Range(0, 600).Select(_ => ($"source {random.Next(100)}", $"target {random.Next(3)}"))];
        Finding?[] findings = Check(countsAhead, pairs);
        foreach ((int index, (string source, string target)) in pairs.Index())
        {
            string usual = pairs[..(countsAhead ? pairs.Length : index + 1)].Index()
                .Where(pair => pair.Item.Source == source)
                .GroupBy(pair => pair.Item.Target, pair => pair.Index)
                .MaxBy(uses => (uses.Count(), -uses.Last()))!.Key;
            string named = $"'{usual}' at c.txt:{Array.IndexOf(pairs, (source, usual)) + 1}";
            Assert.True(target == usual ? findings[index] is null : findings[index]?.Message.Contains(named), $"pair {index}");
        }
    }

    private static Finding?[] Check(bool countsAhead, params (string Source, string Target)[] texts)
    {
        TextPair[] pairs = [.. texts.Select((pair, index) => new TextPair(pair.Source, pair.Target, new("c.txt", index + 1)))];
        using var check = new ConsistencyCheck(tempDir: null);
        if (countsAhead)
        {
            check.CountAhead(pairs);
        }

        return Array.ConvertAll(pairs, check.Next);
    }
}
