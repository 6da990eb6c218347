using MtPrep.Alignment.Options;
using MtPrep.Core.Yaml;
using MtPrep.Models.WordSense;
using MtPrep.Pipeline.Configuration;
using MtPrep.Pipeline.Growing;

namespace MtPrep.Tests;

public sealed class ConfigurationTests : IDisposable
{
    private const string Corpus = "corpus: {input: c.txt}\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(
        "corpus:\n  input: a\n  tokenised: true",
        "c.yaml:3: unknown key 'corpus.tokenised'. Did you mean 'corpus.tokenized'?"
    )]
    [InlineData(Corpus + "treebank: x", "c.yaml:2: unknown key 'treebank'. Did you mean 'tagger.treebank'?")]
    [InlineData(
        Corpus + "alignment:\n  threshold: 0,5",
        "c.yaml:3: alignment.threshold: '0,5' is not allowed. Give a number from 0 to 1."
    )]
    [InlineData(Corpus + "alignment: {threshold: 1.2}", "c.yaml:2: alignment.threshold: 1.2 is out of range")]
    [InlineData(Corpus + "segmentation: {max_words: 0}", "segmentation.max_words: 0 is out of range")]
    [InlineData(Corpus + "alignment: {decode: best}", "Give one of posterior-grow, posterior, viterbi")]
    [InlineData(Corpus + "alignment: {decode: union, directions: forward}", "union decoding needs a direction")]
    [InlineData(Corpus + "reordering: {templates: [lemma(0)]}", "c.yaml:2: reordering.templates: 'lemma' is no attribute")]
    [InlineData(Corpus + "reordering: {patterns: [NOUN]}", "'NOUN' is not a pattern")]
    [InlineData(Corpus + Corpus, "c.yaml:2: not valid YAML: Duplicate key corpus")]
    [InlineData(Corpus + "sweep: &a {x: *a}", "c.yaml:2: no anchor &a stands before this alias")]
    [InlineData("corpus:\n  : a\nb: c", "c.yaml:3: not valid YAML")]
    [InlineData(Corpus + "[a]: b", "c.yaml:2: a key must be plain text")]
    [InlineData(Corpus + "---\n" + Corpus, "c.yaml:3: a second YAML document")]
    [InlineData("corpus:\n\tinput: a", "c.yaml:2: not valid YAML")]
    [InlineData("corpus: [a]", "c.yaml:1: expected keys under 'corpus'")]
    [InlineData("corpus: {source: a}", "`corpus.source` and `corpus.target` go together")]
    [InlineData("", "no corpus")]
    public void A_mistake_is_named_with_its_line(string yaml, string message) =>
        Assert.Contains(message, Assert.Throws<ConfigurationException>(() => Load(yaml)).Message);

    [Theory]
    [InlineData("corpus.limit", "setting 'corpus.limit': expected key=value")]
    [InlineData("corpus.limit=[", "setting 'corpus.limit=[': not valid YAML")]
    [InlineData("corpus.limit=x", "setting 'corpus.limit=x': corpus.limit: 'x' is not allowed")]
    public void A_mistake_in_an_override_is_named_without_a_flag(string assignment, string message) =>
        Assert.StartsWith(message, Assert.Throws<ConfigurationException>(() => Load(Corpus, assignment)).Message);

    [Fact]
    public void An_alias_stands_for_the_last_anchor_of_its_name() =>
        Assert.Equal(["in", "to", "to"], WordsOf(Load(Corpus + "word_sense: {words: [&w in, &w to, *w]}")));

    [Fact]
    public void Overrides_win_and_paths_are_relative_to_the_file()
    {
        ExperimentConfig config = Load(
            Corpus + "alignment: {decode: union}",
            "alignment.decode=viterbi",
            "word_sense.words=[in, to]"
        );
        Assert.Equal((DecodingMethod.Viterbi, _scratch["c.txt"]), (config.Alignment.Decode, config.Corpus.Input[0]));
        Assert.Equal(["in", "to"], WordsOf(config));
    }

    [Fact]
    public void The_resolved_configuration_reads_back_as_itself()
    {
        string resolved = OptionYaml.Format(Load(Corpus + "word_sense: {words: ['null', \"a: #b\", l’été], variance: 1e-5}"));
        Assert.Equal(resolved, OptionYaml.Format(Load(resolved)));
        Assert.Equal(["null", "a: #b", "l’été"], WordsOf(Load(resolved)));
    }

    [Fact]
    public void Every_shipped_configuration_loads()
    {
        string[] files = Directory.GetFiles(Repository.File("config"), "*.yaml");
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.Null(ConfigFile.Load(file, [], ModelKinds.BuiltIn).Variants[0].Config.Corpus.Limit));
    }

    private static IReadOnlyList<string> WordsOf(ExperimentConfig config) =>
        ((WordSenseOptions)config.Models["word_sense"]).Words;

    private ExperimentConfig Load(string yaml, params string[] overrides) =>
        ConfigFile.Load(_scratch.Write("c.yaml", yaml), overrides, ModelKinds.BuiltIn).Variants[0].Config;
}
