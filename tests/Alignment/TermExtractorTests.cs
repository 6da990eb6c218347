using MtPrep.Alignment.Terms;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Pipeline.Loading;
using MtPrep.Text.Tokens;
using MtPrep.Text.Unicode;

namespace MtPrep.Tests;

/// <summary>On the model-written sample, in blocks so small that there are several waves of them.</summary>
public sealed class TermExtractorTests
{
    private static readonly TextPair[] Sample =
        [.. File.ReadLines(Repository.Sample).Select(line => line.Split(" ||| ")).Select(it => PairOf(it[0], it[1]))];

    private static readonly LoadedModel Model = LoadedModel.Load(SampleRun.Model, tokenized: false);

    [Fact]
    public void A_term_of_several_words_has_its_translation_its_count_and_an_example()
    {
        ExtractedTerm term = Assert.Single(ExtractorOf(Sample).Best(100), term => term.Source == "petites entreprises");

        Assert.Equal("small companies", term.Renderings[0].Target);
        Assert.Equal(Sample.Sum(pair => pair.Source.AsSpan().Count("petites entreprises")), term.Count);
        Assert.Contains("petites entreprises", term.Example.Source);
        Assert.Contains("small companies", term.Example.Target);
    }

    [Fact]
    public void No_term_starts_or_ends_with_a_common_function_word_or_has_a_number()
    {
        string[][] terms = [.. ExtractorOf(Sample).Best(500).Select(term => Sentence.Parse(term.Source, TokenRules.Raw).Words)];

        Assert.InRange(terms.Length, 100, 500);
        Assert.DoesNotContain(terms, words => words[0] is "le" or "la" or "de" or "les" || words[^1] is "le" or "de" or "a");
        Assert.DoesNotContain(terms, words => words.Any(word => word.All(char.IsDigit)));
    }

    [Fact]
    public void Forms_that_differ_in_case_are_one_term_in_its_usual_spelling()
    {
        TextPair[] headings =
            [PairOf("Petites entreprises", "Small companies"), PairOf("PETITES ENTREPRISES", "SMALL COMPANIES")];
        ExtractedTerm Term(TextPair[] pairs) =>
            ExtractorOf(pairs).Best(500).Single(term => Folding.Fold(term.Source) == "petites entreprises");
        ExtractedTerm term = Term([.. headings, .. Sample]);

        Assert.Equal(("petites entreprises", "small companies"), (term.Source, term.Renderings[0].Target));
        Assert.Equal(Term(Sample).Count + 2, term.Count);
    }

    [Fact]
    public void The_shares_of_two_translations_follow_their_uses()
    {
        TextPair[] uses =
        [
            .. Enumerable.Repeat(PairOf("Le zorg a augmenté.", "The blip increased."), 15),
            .. Enumerable.Repeat(PairOf("Le zorg a augmenté.", "The quux increased."), 5),
        ];
        Rendering[] renderings = ExtractorOf([.. Sample, .. uses]).Translate(["zorg"]).Single()!.Renderings;

        Assert.Equal(["blip", "quux"], renderings.Select(rendering => rendering.Target));
        Assert.Equal(3, renderings[0].Share / renderings[1].Share, tolerance: 0.1);
    }

    [Fact]
    public void Tags_lower_only_what_is_no_noun_phrase()
    {
        var tags = new TagPattern(text => [.. text.Words.Select(word => word == "usines" ? "VERB" : "NOUN")], Model.Tokens);
        var plain = ExtractorOf(Sample).Best(500).ToDictionary(term => term.Source, term => term.Score);
        var tagged = ExtractorOf(Sample, tags: tags).Best(500).ToDictionary(term => term.Source, term => term.Score);

        Assert.InRange(tagged.GetValueOrDefault("usines"), 0, plain["usines"] - 0.01);
        Assert.Equal(plain["gouvernement"], tagged["gouvernement"]);
    }

    [Fact]
    public void The_terms_are_the_same_on_any_threads()
    {
        static IEnumerable<string> Terms(int threads) =>
            ExtractorOf(Sample, threads).Best(500).Select(term => $"{term} {string.Join<Rendering>(' ', term.Renderings)}");

        Assert.Equal(Terms(1), Terms(5));
    }

    private static TextPair PairOf(string source, string target) => new(source, target, default);

    private static TermExtractor ExtractorOf(TextPair[] pairs, int threads = 2, TagPattern? tags = null)
    {
        TextPair[][] blocks = [.. pairs.Chunk(10)];
        var corpus = new PairBlocks(blocks.Length, block => blocks[block]);
        Work work = Work.Silent with { Threads = threads };
        return new TermExtractor(Model.Aligner.Model, Model.Tokens, corpus, work) { Tags = tags };
    }
}
