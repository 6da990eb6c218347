using MtPrep.Checks.Findings;
using MtPrep.Checks.Terms;
using MtPrep.Corpora.Terms;

namespace MtPrep.Tests;

public sealed class TermCheckTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("essai clinique", "Les ESSAIS CLINIQUES ont repris.")]
    [InlineData("hôpital", "Les hôpitaux sont pleins.")]
    [InlineData("propagation du virus", "La propagation des virus ralentit.")]
    [InlineData("à base d'alcool", "Un gel à base d’alcool.")]
    [InlineData("maladie respiratoire", "Les maladies cardiaques et respiratoires.")]
    [InlineData("control of infections", "Infection control matters.")]
    [InlineData("gastro-entérite", "Une gastroentérite aiguë.")]
    [InlineData("coronavirus", "Le corona virus.")]
    [InlineData("Wi-Fi", "Le WiFi est lent.")]
    [InlineData("Haus", "In den Häusern.")]
    [InlineData("die Datei", "Öffnen Sie Konfigurationsdateien.")]
    [InlineData("новая вакцина", "Испытания новой вакцины.")]
    [InlineData("dosya", "Dosyalarınızdan birini açın.")]
    [InlineData("لقاح", "وصل اللقاح اليوم")]
    [InlineData("파일", "파일을 여세요.")]
    [InlineData("保存する", "設定を保存しました。")]
    [InlineData("サーバー", "サーバに接続します。")]
    [InlineData("疫苗", "新的疫苗到了。")]
    [InlineData("วัคซีน", "ฉีดวัคซีนแล้ว")]
    [InlineData("soins intensifs (SI)", "Il est en soins intensifs.")]
    [InlineData("masque; écran", "Un écran suffit.")]
    public void A_translation_may_be_inflected(string translation, string target) =>
        Assert.Empty(Check($"thing\t{translation}", "The thing.", target));

    [Theory]
    [InlineData("essai clinique", "Les études cliniques ont repris.")]
    [InlineData("essai clinique", "Un essai a eu lieu hier dans une autre grande clinique.")]
    [InlineData("eau", "Le bureau est fermé.")]
    [InlineData("main", "Rama intervient.")]
    [InlineData("diabète de type 2", "Le diabète de type 21.")]
    [InlineData("vitamine A", "La vitamine D aide.")]
    [InlineData("ARN viral", "L'ADN viral.")]
    [InlineData("疫苗", "新的药物到了。")]
    [InlineData("保存する", "設定を削除する。")]
    public void Another_translation_is_a_finding(string translation, string target)
    {
        Finding finding = Assert.Single(Check($"thing\t{translation}", "The thing, the thing.", target));
        Assert.Equal((FindingKind.Term, Side.Source, new(4, 9)), (finding.Kind, finding.Side, finding.Range));
        Assert.Contains($"'{translation}'", finding.Message);
    }

    [Theory]
    [InlineData("face mask", "Wear Face Masks.", "Face Masks")]
    [InlineData("virus", "Two viruses.", "viruses")]
    [InlineData("entry", "Ten entries.", "entries")]
    [InlineData("essai clinique", "Des essais cliniques.", "essais cliniques")]
    [InlineData("вакцина", "Нет вакцины.", "вакцины")]
    [InlineData("백신", "백신을 맞았다.", "백신을")]
    [InlineData("疫苗", "新的疫苗到了。", "疫苗")]
    [InlineData("蔵", "この蔵は古い。", "蔵")]
    [InlineData("蔵", "冷蔵庫は古い。", null)]
    [InlineData("car", "A card.", null)]
    [InlineData("form", "The format.", null)]
    [InlineData("state", "The status.", null)]
    [InlineData("file", "A profile.", null)]
    [InlineData("IT", "Is it here?", null)]
    public void A_source_term_may_have_a_short_ending(string term, string source, string? marked) =>
        Assert.Equal(marked, Check($"{term}\tautre", source, "Rien.").SingleOrDefault()?.Range.In(source).ToString());

    [Fact]
    public void Any_listed_translation_of_the_longest_term_will_do()
    {
        const string Terms = "mask\tcache\nface mask\tmasque\nface mask\técran facial";
        Assert.Empty(Check(Terms, "A face mask.", "Un masque."));
        Assert.Empty(Check(Terms, "A face mask.", "Un écran facial."));
        Assert.Contains("'masque' or 'écran facial'", Assert.Single(Check(Terms, "A face mask.", "Un cache.")).Message);
    }

    [Theory]
    [InlineData("mask\tmasque\tnoun", null)]
    [InlineData("Term\tTranslation\nmask\tmasque", null)]
    [InlineData("Target term\tSource term\nmasque\tmask", null)]
    [InlineData("id\tsource\tnote\ttarget\n1\tmask\t\tmasque", null)]
    [InlineData("id\tEnglish\tFrench\n1\tmask\tmasque", null)]
    [InlineData("fr\ten\nmasque\tmask", "en")]
    public void A_header_says_which_columns_to_read(string glossary, string? sourceLanguage) =>
        Assert.Equal([new("mask", "masque")], Glossary.Read(_scratch.Write("t", glossary), new Heard(), sourceLanguage).Terms);

    private Finding[] Check(string glossary, string source, string target) =>
        new TermCheck(Glossary.Read(_scratch.Write("terms.tsv", glossary), new Heard())).Of(source, target);
}
