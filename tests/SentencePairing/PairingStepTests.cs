using Microsoft.Extensions.DependencyInjection;
using MtPrep.Core.Workers;
using MtPrep.Execution.Caching;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Experiment;
using MtPrep.Pipeline.Reading;
using MtPrep.Pipeline.SentencePairing;

namespace MtPrep.Tests;

/// <summary>Documents as the corpus of a run.</summary>
public sealed class PairingStepTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public PairingStepTests() => MadeDocuments.WriteChapters(_scratch, count: 4, paragraphs: 40);

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Nodes_find_the_pairs_of_the_command_and_only_a_lost_group_is_paired_again()
    {
        _scratch.Write("words", "maison\thouse\n");
        string[] expected =
            _scratch.Run("pair", "--source", "fr", "--target", "en", "--group-sentences", "70", "--dictionary", "words").Lines;
        var nodes = new NodesInProcess();
        Assert.Equal(expected, Pair(nodes));

        File.Delete(Directory.GetFiles(_scratch["out/.checkpoints/shards"], "pairs.*.1").Single());
        Assert.Equal(expected, Pair(nodes));
        Assert.Equal(expected[..50], Pair(nodes, limit: 50));

        _scratch.Write("en/ch0.html", MadeDocuments.Page(MadeDocuments.English(..30)));
        Assert.NotEqual(expected, Pair(nodes));
        Assert.Equal([2, 1, 2], nodes.Ran.Where(job => job.Task == "pairs").Select(job => job.Shards));
    }

    [Fact]
    public void A_run_takes_folders_as_its_corpus()
    {
        string[] pairs = _scratch.Run("pair", "--source", "fr", "--target", "en").Lines;
        _scratch.Write(
            "run.yaml",
            """
            corpus: {source: fr, target: en}
            word_sense: {enabled: false}
            reordering: {enabled: false}
            segmentation: {enabled: false}
            """
        );
        Assert.Contains("in 4 documents", _scratch.Run("run", "run.yaml").Succeeded().Errors);
        Assert.Equal(pairs.Select(pair => pair.Split(" ||| ")[0]), File.ReadLines(_scratch["out/run/prepared.txt"]));
        _scratch.Write("lines.yaml", "corpus: {builtin: sample}\npairing: {presplit: true}");
        _scratch.Run("run", "lines.yaml").Failed(2, "'source' and 'target'");
    }

    private string[] Pair(NodesInProcess nodes, int? limit = null)
    {
        using var cache = Cache.InRunFolder(_scratch["out"], build: default, Work.Silent.Monitor);
        using ServiceProvider steps = Wiring.Compose(cache, new ScaleOptions(), Work.Silent, cluster: nodes);
        var corpus = new CorpusOptions { Source = [_scratch["fr"]], Target = [_scratch["en"]], Limit = limit };
        var options = new RunPairingOptions { GroupSentences = 70, Dictionary = _scratch["words"] };
        CorpusText text = steps.GetRequiredService<PairingStep>().Run(corpus, options, new CleaningOptions()).Value.Text;
        string[] pairs = [.. text.Pairs().Select(pair => $"{pair.Source} ||| {pair.Target}")];
        cache.Prune();
        return pairs;
    }
}
