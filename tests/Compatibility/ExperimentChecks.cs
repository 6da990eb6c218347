using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;
using MtPrep;

namespace Compatibility;

internal static class ExperimentChecks
{
    private const string AlignOnly = """
        corpus: {input: corpus.pairs}
        word_sense: {enabled: false}
        reordering: {enabled: false}
        segmentation: {enabled: false}
        """;

    public static async Task RunAsync(Fixtures fixtures)
    {
        await CheckBuiltInSampleAsync();
        await CheckHostedExtensionsAsync(fixtures);
    }

    private static async Task CheckBuiltInSampleAsync()
    {
        File.WriteAllText("sample.yaml", "corpus: {builtin: sample}");
        var progress = new ProgressLog();
        var options = new ExperimentOptions { Overrides = ["word_sense.words=[in]"], Threads = 2, Progress = progress };
        Expect.True(options.Overrides.Count == 1 && options.Threads == 2 && options.Progress == progress);

        var runner = new ExperimentRunner(NullLogger<ExperimentRunner>.Instance, readers: [], stages: []);
        ExperimentResult result = await runner.RunAsync("sample.yaml", "sample", options, CancellationToken.None);
        Expect.True(result.Summary.Contains("prep --model"));
        Expect.True(progress.Steps.Any(step => step.Done > 0));

        MtPrepModel model = MtPrepModel.Load(result.ModelPaths.Single());
        Expect.Equal("Le intérêt taux monte.", model.Prepare("Le taux d'intérêt monte.").ToString());
    }

    private static async Task CheckHostedExtensionsAsync(Fixtures fixtures)
    {
        ICorpusReader reader = new BackwardReader();
        IPairStage stage = new CanadaFilter();
        using ServiceProvider services = new ServiceCollection()
            .AddMtPrep(fixtures.PathOf("run.mtprep"), new ModelOptions())
            .AddSingleton(reader)
            .AddSingleton(stage)
            .BuildServiceProvider();
        Expect.Equal("0-0 1-1", services.GetRequiredService<MtPrepModel>().Align("le taux", "the rate").ToString());

        File.WriteAllLines("corpus.pairs", fixtures.Input);
        File.WriteAllText("hosted.yaml", AlignOnly);
        await services.GetRequiredService<ExperimentRunner>().RunAsync("hosted.yaml", "hosted");

        // The one empty line is where it is only if the run used both the reader and the stage.
        Expect.True(reader.CanRead("corpus.pairs"));
        IEnumerable<bool> leftOut = reader.Read("corpus.pairs").Select(pair => stage.Process(pair) is null);
        Expect.Sequence(leftOut, File.ReadLines("hosted/links.txt").Select(links => links == ""));
    }

    private sealed class BackwardReader : ICorpusReader
    {
        public bool CanRead(string path) => Path.GetExtension(path) == ".pairs";

        public IEnumerable<SentencePair> Read(string path) => File.ReadLines(path).Reverse().Select(Fixtures.ParsePair);
    }

    private sealed class CanadaFilter : IPairStage
    {
        public SentencePair? Process(SentencePair pair) => pair.Target.Contains("Canada") ? null : pair;
    }

    private sealed class ProgressLog : IProgress<ExperimentProgress>
    {
        public ConcurrentQueue<ExperimentProgress> Steps { get; } = new();

        public void Report(ExperimentProgress value) => Steps.Enqueue(value);
    }
}
