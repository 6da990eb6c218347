using System.Globalization;
using System.Threading.Channels;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace MtPrep.Tests;

public sealed class LibraryTests : IDisposable
{
    private static readonly string[][] Pairs = [.. File.ReadLines(Repository.Sample).Select(line => line.Split(" ||| "))];

    private readonly Scratch _scratch = new();
    private readonly MtPrepModel _model = MtPrepModel.Load(SampleRun.Model);

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void One_model_used_from_many_threads_answers_as_it_does_from_one()
    {
        string Answer(string[] pair) =>
            $"{_model.Prepare(pair[0])} {_model.Segment(pair[0])} {_model.Reorder(pair[0])} "
            + $"{_model.Align(pair[0], pair[1])} {_model.Score(pair[0], pair[1])}";
        string[] parallel = new string[Pairs.Length];
        Parallel.ForEach(Pairs.Index(), Make.Threads(8), pair => parallel[pair.Index] = Answer(pair.Item));
        Assert.Equal(Pairs.Select(Answer), parallel);
    }

    [Fact]
    public async Task Streams_keep_their_order_and_agree_with_the_command_line()
    {
        Assert.Equal(
            File.ReadAllLines(SampleRun.File("prepared.txt")),
            await _model.PrepareAsync(Pairs.Select(pair => pair[0]).ToAsyncEnumerable()).Select(text => $"{text}").ToArrayAsync()
        );
        Assert.Equal(
            File.ReadAllLines(SampleRun.File("links.txt")),
            await _model
                .AlignAsync(Pairs.Select(pair => new SentencePair(pair[0], pair[1])).ToAsyncEnumerable())
                .Select(links => $"{links}")
                .ToArrayAsync()
        );
    }

    [Fact]
    public async Task A_stream_answers_before_its_input_ends_and_can_be_cancelled()
    {
        var input = Channel.CreateUnbounded<string>();
        using var stop = new CancellationTokenSource();
        await using IAsyncEnumerator<PreparedText> answers = _model
            .PrepareAsync(input.Reader.ReadAllAsync(), stop.Token)
            .GetAsyncEnumerator();
        await input.Writer.WriteAsync("le taux d'intérêt");
        Assert.True(await answers.MoveNextAsync().AsTask().WaitAsync(Mtprep.Patience));
        Assert.Equal([0, 3, 1], answers.Current.Permutation);
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => answers.MoveNextAsync().AsTask());
    }

    [SlowFact]
    public async Task A_host_adds_its_own_reader_stage_and_logger()
    {
        var host = new Host();
        using ServiceProvider services = new ServiceCollection()
            .AddMtPrep()
            .AddSingleton<ICorpusReader>(host)
            .AddSingleton<IPairStage>(host)
            .AddSingleton<ILogger<ExperimentRunner>>(host)
            .BuildServiceProvider();
        _scratch.Write("pairs.mine", "");
        ExperimentResult result = await services
            .GetRequiredService<ExperimentRunner>()
            .RunAsync(
                _scratch.Write("c.yaml", "corpus: {input: pairs.mine}"),
                _scratch["o"],
                new ExperimentOptions { Overrides = ["word_sense.words=[in]"], Progress = host }
            );
        Assert.Equal(
            Pairs.Select(pair => pair[1].Contains("Canada")),
            File.ReadLines(_scratch["o/links.txt"]).Select(links => links == "")
        );
        Assert.Contains(host.Heard, message => message.Contains("cannot be aligned"));
        Assert.Contains("aligning 600", host.Heard);
        Assert.Equal(
            2,
            MtPrepModel
                .Load(Assert.Single(result.ModelPaths), new ModelOptions { MaxWords = 2, Tokenized = true })
                .Segment("a, b c.")
                .Segments.Count
        );
    }

    [SlowFact]
    public async Task Saving_and_loading_under_other_cultures_changes_nothing()
    {
        static Task<T> Under<T>(string culture, Func<T> work) =>
            Mtprep.OnOwnThread(() =>
            {
                CultureInfo.CurrentCulture = new CultureInfo(culture);
                return work();
            });

        ExperimentResult run = await await Under("fr-FR", () =>
            new ExperimentRunner().RunAsync(_scratch.Write("c.yaml", SampleRun.Config), _scratch["o"])
        );
        Assert.All(["model.mtprep", "metrics.json", "config.yaml"], name =>
            Assert.Equal(File.ReadAllBytes(SampleRun.File(name)), File.ReadAllBytes(_scratch[$"o/{name}"]))
        );
        MtPrepModel loaded = await Under("de-DE", () => MtPrepModel.Load(run.ModelPaths[0]));
        Assert.Equal(
            _model.Score("le prix ici", "the price in it"),
            await Under("tr-TR", () => loaded.Score("LE PRIX ICI", "THE PRICE IN IT"))
        );
    }

    [Fact]
    public void A_classifier_trains_saves_and_predicts()
    {
        TrainingEvent[] events =
        [
            new("en", ["country"]) { Weight = 9 },
            new("dans", ["country"]),
            new("dans", ["size"]) { Values = [2] },
        ];
        MaxEntClassifier.Train(events, ["variance=0", "estimator=iis"]).Save(_scratch["m"]);
        Prediction best = MaxEntClassifier.Load(_scratch["m"]).Predict(["country", "unknown"])[0];
        Assert.Equal(("en", 0.9), (best.Outcome, Math.Round(best.Probability, 2)));
        Assert.Contains(
            "Did you mean 'variance'",
            Assert.Throws<ConfigurationException>(() => MaxEntClassifier.Train(events, ["varianse=1"])).Message
        );
    }

    private sealed class Host : ICorpusReader, IPairStage, ILogger<ExperimentRunner>, IProgress<ExperimentProgress>
    {
        public System.Collections.Concurrent.ConcurrentBag<string> Heard { get; } = [];

        public bool CanRead(string path) => Path.GetExtension(path) == ".mine";

        public IEnumerable<SentencePair> Read(string path) => Pairs.Select(pair => new SentencePair(pair[0], pair[1]));

        public SentencePair? Process(SentencePair pair) => pair.Target.Contains("Canada") ? null : pair;

        public void Report(ExperimentProgress value) => Heard.Add($"{value.Step} {value.Done}");

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter
        ) => Heard.Add(formatter(state, exception));

        public bool IsEnabled(LogLevel logLevel) => true;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;
    }
}
