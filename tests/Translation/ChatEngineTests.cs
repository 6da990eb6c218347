using System.Diagnostics;
using static MtPrep.Tests.MadeChatServer;

namespace MtPrep.Tests;

public sealed class ChatEngineTests : IDisposable
{
    private const string Source = "one day\ntwo days\nthree days\n";
    private const string Key = "sk-made-up-for-a-test";

    private readonly Scratch _scratch = new();

    public ChatEngineTests() => _scratch.Write("out", "earlier");

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("", "/v1/chat/completions")]
    [InlineData("/api/v1/", "/api/v1/chat/completions")]
    [InlineData("/x/chat/completions?api-version=1", "/x/chat/completions?api-version=1")]
    public void Each_sentence_is_a_request_as_the_API_defines_it(string given, string path)
    {
        using var server = new MadeChatServer(Upper);
        Run(server.Url + given, "--source-language", "en").Succeeded();
        Assert.Equal(Source.ToUpperInvariant(), _scratch.Read("out"));
        Assert.Equal(3, server.Requests.Count);
        ChatRequest request = server.Requests.First();
        Assert.Equal((path, "m", 0), (request.Path, (string?)request.Body["model"], (int?)request.Body["temperature"]));
        Assert.Contains("from English (en) into Portuguese (pt-BR)", (string?)request.Body["messages"]![0]!["content"]);
    }

    [Fact]
    public void Several_requests_are_open_at_a_time()
    {
        using var all = new Barrier(3);
        using var server = new MadeChatServer(request => all.SignalAndWait(Mtprep.Patience) ? Upper(request) : null);
        Run(server.Url, "--requests", "3").Succeeded();
        Assert.Equal(3, server.Requests.Count);
    }

    [Theory]
    [InlineData("503")]
    [InlineData("stall")]
    [InlineData("length")]
    [InlineData("empty")]
    [InlineData("chatter")]
    [InlineData("wrapped")]
    [InlineData("temperature")]
    public void A_first_answer_that_is_bad_is_mended(string fault)
    {
        using var server = new MadeChatServer(request => (fault, request.Earlier) switch
        {
            ("503", 0) => Fails(503, "Loading model"),
            ("stall", 0) => null,
            ("length", 0) => Says("ONE", "length"),
            ("empty", 0) => Says(""),
            ("chatter", 0) => Says("ONE DAY\n\nNote: I kept the tone."),
            ("wrapped", _) => Says($"<think>\nEasy.\n</think>\nHere it is:\n\n\"{request.Text.ToUpperInvariant()}\""),
            ("temperature", _) when request.Body["temperature"] is not null => Fails(400, "Unsupported value: 'temperature'"),
            _ => Upper(request),
        });
        Run(server.Url, "--timeout", "2").Succeeded();
        Assert.Equal(Source.ToUpperInvariant(), _scratch.Read("out"));
    }

    [Fact]
    public void A_request_is_not_repeated_before_the_time_that_the_server_names()
    {
        var clock = Stopwatch.StartNew();
        List<TimeSpan> times = [];
        using var server = new MadeChatServer(request =>
        {
            times.Add(clock.Elapsed);
            return times.Count == 1 ? Fails(429, "Slow down") with { Header = "Retry-After: 2" } : Upper(request);
        });
        Run(server.Url, "--requests", "1").Succeeded();
        Assert.True(times[1] - times[0] > TimeSpan.FromSeconds(1.9));
    }

    [Fact]
    public void A_sentence_that_the_server_refuses_stays_and_is_named()
    {
        using var server = new MadeChatServer(request => request.Text == "two days" ? Fails(400, "Too long.") : Upper(request));
        Outcome outcome = Run(server.Url);
        outcome.Failed(3, "1 sentence stays");
        Assert.Contains("stdin:2: 'two days' is not translated: the engine answered 400: Too long.", outcome.Errors);
        Assert.Equal("ONE DAY\ntwo days\nTHREE DAYS\n", _scratch.Read("out"));
    }

    [Theory]
    [InlineData(404, """{"error":"model 'm' not found"}""", "answered 404: model 'm' not found. Check --url")]
    [InlineData(200, "<html>Welcome</html>", "answered 200: <html>")]
    [InlineData(307, "", "answered 307")]
    [InlineData(429, """{"error":{"message":"No credit","code":"insufficient_quota"}}""", "No credit")]
    public void A_server_that_does_not_work_leaves_the_earlier_output(int status, string body, string message)
    {
        using var server = new MadeChatServer(_ => new Answer(status, body, "Location: /elsewhere"));
        Run(server.Url).Failed(1, message);
        Assert.Equal("earlier", _scratch.Read("out"));
        Assert.DoesNotContain(server.Requests, request => request.Path == "/elsewhere");
    }

    [Fact]
    public void A_server_that_never_answers_ends_the_run()
    {
        using var server = new MadeChatServer(_ => null);
        Run(server.Url, "--timeout", "0.1").Failed(1, "no answer in time (--timeout)");
        Assert.Equal("earlier", _scratch.Read("out"));
    }

    [LinuxFact]
    public void The_key_comes_from_the_environment_and_is_never_shown()
    {
        using var server = new MadeChatServer(request => Fails(401, $"Bad key: {request.Authorization}"));
        Outcome outcome = _scratch.Shell($"echo one | OPENAI_API_KEY={Key} mtprep translate --url {server.Url} --engine-model m");
        outcome.Failed(1, "401", "OPENAI_API_KEY");
        Assert.DoesNotContain(Key, outcome.Errors);
        Assert.Equal($"Bearer {Key}", Assert.Single(server.Requests).Authorization);
    }

    [Theory]
    [InlineData("name an engine")]
    [InlineData("Add --engine-model", "--url", "http://localhost")]
    [InlineData("must start with http", "--url", "localhost:1", "--engine-model", "m")]
    [InlineData("each name an engine", "--url", "http://localhost", "--command", "cat")]
    [InlineData("is no language", "--command", "cat", "--target-language", "\"><b>")]
    [InlineData("need a --model", "--command", "cat", "--reorder")]
    public void Flags_that_cannot_work_are_refused(string message, params string[] flags) =>
        _scratch.Run(["translate", .. flags]).Failed(2, message);

    private static Answer Upper(ChatRequest request) => Says(request.Text.ToUpperInvariant());

    private Outcome Run(string url, params string[] flags) =>
        _scratch.Pipe(
            Source,
            ["translate", "-o", "out", "--url", url, "--engine-model", "m", "--target-language", "pt_br", .. flags]
        );
}
