using MtPrep.Checks.Exact;
using MtPrep.Checks.Findings;
using MtPrep.Corpora.Records;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Tests;

/// <summary>All the text is model-written.</summary>
public sealed class CodeCheckTests
{
    [Theory]
    [InlineData("See https://a.org/x.", "Voir https://a.org/y.", "Address https://a.org/y")]
    [InlineData("See https://a.org/x", "Voir https://a.org/x2", "Address https://a.org/x2")]
    [InlineData("See www.a.org/x", "Voir www.a.org/X", "Address www.a.org/X")]
    [InlineData("Ask <jo.b@a.org>.", "Demandez à <jo.c@a.org>.", "Address jo.c@a.org")]
    [InlineData("Ask jo@a.org.", "Demandez-nous.", "Address -jo@a.org")]
    public void A_changed_address_is_found(string source, string target, string spans) =>
        Assert.Equal(spans, Found.Spans(source, target));

    [Theory]
    [InlineData("{0} has %s", "{1} a %d", "Placeholder {1}¦Placeholder %d")]
    [InlineData("%s and %s", "%s et", "Placeholder -%s")]
    [InlineData("Done", "Fini : %(name)s", "Placeholder %(name)s")]
    [InlineData("%s has %d", "%d pour %s", "Placeholder %d")]
    [InlineData("%s has %d", "%1$d pour %2$s", "Placeholder %1$d¦Placeholder %2$s")]
    [InlineData("{{ limit }} left", "Il reste {{ limite }}", "Placeholder {{ limite }}")]
    [InlineData("{n} day|{n} days", "{n} jour|jours", "Placeholder -{n}")]
    [InlineData("%1 of %2", "%1 sur", "Placeholder -%2")]
    [InlineData("Hello %name%", "Bonjour %nom%", "Placeholder %nom%")]
    [InlineData("cannot open: %m", "ouverture impossible", "Placeholder -%m")]
    [InlineData("in $HOME", "dans $MAISON", "Placeholder $MAISON")]
    public void A_changed_placeholder_is_found(string source, string target, string spans) =>
        Assert.Equal(spans, Found.Spans(source, target));

    [Theory]
    [InlineData("<b>Go</b>", "Allez", "Tag -<b>¦Tag -</b>")]
    [InlineData("<b>Go</b>", "<i>Allez</i>", "Tag <i>¦Tag </i>")]
    [InlineData("<b>Go</b>", "</b>Allez<b>", "Tag </b>")]
    [InlineData("<kbd>Go</kbd>", "<kbd>Allez", "Tag -</kbd>")]
    [InlineData("<a href=\"/1\">Go</a>", "<a href=\"/2\">Allez</a>", "Tag <a href=\"/2\">")]
    [InlineData("Go<x id=\"1\"/>", "Allez<x id=\"2\"/>", "Tag <x id=\"2\"/>")]
    [InlineData("<a href='a.en.html'>Go</a>", "<a href='b.fr.html'>Allez</a>", "Tag <a href='b.fr.html'>")]
    [InlineData("<a href='//en.one.org/'>Go</a>", "<a href='//fr.two.org/'>Allez</a>", "Tag <a href='//fr.two.org/'>")]
    [InlineData("<img alt='%s'>", "<img alt='x'>", "Tag <img alt='x'>")]
    [InlineData("Go<br>", "Allez", "Tag -<br>")]
    [InlineData("See :func:`len`.", "Voir :func:`long`.", "Tag :func:`long`")]
    public void A_changed_tag_is_found(string source, string target, string spans) =>
        Assert.Equal(spans, Found.Spans(source, target));

    [Theory]
    [InlineData("(https://A.org/x/).", "« https://a.org/x »")]
    [InlineData("<https://a.org/é>", "https://a.org/%C3%A9")]
    [InlineData("at https://a.org", "https://a.org에서")]
    [InlineData("at www.a.org", "www.a.org'da")]
    [InlineData("at https://a.org/x", "à https : / / a.org / x")]
    [InlineData("%s has %d", "%2$d pour %1$s")]
    [InlineData("[%s|%s] of %s", "%3$s: [%1$s|%2$s]")]
    [InlineData("{0} of {1}", "{1} の {0}")]
    [InlineData("{{ limit }}", "{{limit}}")]
    [InlineData("100% of it", "100 % de cela")]
    [InlineData("100% pure", "100%ig rein")]
    [InlineData("up to 5%", "5%-ig")]
    [InlineData("5%", "%5")]
    [InlineData("%d%% done", "%%%d bitti")]
    [InlineData("%b %e, %Y", "%d/%m/%Y")]
    [InlineData("{start|stop} <file>", "{lancer|arrêter} <fichier>")]
    [InlineData("{n, plural, one {# day} other {# days}}", "{n, plural, other {# 日}}")]
    [InlineData("<img src=\"a.png\" alt=\"A cat\"><br>", "<IMG alt='Un chat' src='a.png' /><br/>")]
    [InlineData("<b>red</b> <i>car</i>", "<i>auto</i> <b>rouge</b>")]
    [InlineData("<a href='two.en.html#top'>Next</a>", "<a href='two.es.html#top'>Siguiente</a>")]
    [InlineData("<a href='/help/'>Help</a><img src='en/a.png'>", "<a href='/pt-BR/help/'>Ajuda</a><img src='pt_BR/a.png'>")]
    [InlineData("<a href='https://en.example.org/Cat'>cat</a>", "<a href='https://es.example.org/Gato'>gato</a>")]
    [InlineData("a :term:`list` or :ref:`this <one>`", "une :term:`liste <list>` ou :ref:`ceci <one>`")]
    public void Codes_may_differ_in_ways_that_no_program_minds(string one, string other) => Found.NothingEitherWay(one, other);

    [Theory]
    [InlineData("Go<ph>{0}</ph>", "Allez", "The target lacks the tag '<ph>{0}</ph>'.")]
    [InlineData("<ph>{0}</ph>", "<ph>{1}</ph>", "The tag is '<ph>{0}</ph>' in the source and '<ph>{1}</ph>' in the target.")]
    [InlineData(
        "<g id=\"1\">Go</g>",
        "<g id=\"2\">Allez</g>",
        "The tag is '<g id=\"1\">' in the source and '<g id=\"2\">' in the target."
    )]
    [InlineData(
        "<bpt i=\"1\">&lt;b></bpt>Go<ept i=\"1\">&lt;/b></ept>",
        "<bpt i=\"2\">&lt;b></bpt>Allez<ept i=\"2\">&lt;/b></ept>",
        ""
    )]
    [InlineData("<ph>&lt;img alt=\"Go\"></ph>", "<ph>&lt;img alt=\"Allez\"></ph>", "")]
    [InlineData("Go<x id=\"1\"/>", "<mrk mtype=\"term\">Allez</mrk><x id=\"1\" ctype=\"lb\"/>", "")]
    public void The_elements_of_a_unit_are_compared_though_its_text_lacks_them(string source, string target, string message) =>
        Assert.Equal(
            message == "" ? [] : [(FindingKind.Tag, 0, message)],
            ExactChecks.Of(new TextPair("Go", "Allez", default) { Marked = new(() => new MarkedPair(source, target)) })
                .Select(finding => (finding.Kind, finding.Range.End, finding.Message))
        );

    [Fact]
    public void A_catalogue_says_which_plural_forms_may_omit_the_count()
    {
        using var folder = new CorpusFolder();
        string path = folder.Scratch.Write(
            "c.po",
            "msgid \"\"\nmsgstr \"Plural-Forms: nplurals=3; plural=n==1 ? 0 : n==2 ? 1 : 2;\\n\"\n\n"
                + "msgid \"%d day\"\nmsgid_plural \"%d days\"\nmsgstr[0] \"one\"\nmsgstr[1] \"two\"\nmsgstr[2] \"many\"\n"
        );
        IEnumerable<TextPair> pairs = CorpusReaders.Pairs(new CorpusOptions { Input = [path] }, folder.Heard);
        Assert.Equal([0, 0, 1], pairs.Select(pair => ExactChecks.Of(pair).Length));
    }

    [Theory]
    [InlineData("One file in %s", "%d fichier dans %s")]
    [InlineData("%(count)d file", "Un fichier")]
    public void A_singular_may_have_a_word_for_its_count(string source, string target) =>
        Assert.Equal(
            (0, 1),
            (ExactChecks.Of(new(source, target, default) { MayOmitCount = true }).Length, Found.In(source, target).Length)
        );
}
