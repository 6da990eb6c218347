using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Polly;
using Polly.Retry;
using Polly.Timeout;

namespace MtPrep.Translation.Engines;

/// <summary>A server's last answer to a request. The status is null if none came, and the body then says why.</summary>
internal sealed record ServerAnswer(HttpStatusCode? Status, string Body, TimeSpan? RetryAfter = null)
{
    /// <summary>The text at a path of keys in the body. A key that is null stands for an array's first item.</summary>
    public string? TextAt(params string?[] path)
    {
        try
        {
            JsonNode? node = path.Aggregate(
                JsonNode.Parse(Body),
                (parent, key) => key is null ? (parent as JsonArray)?.FirstOrDefault() : (parent as JsonObject)?[key]
            );
            return node?.GetValueKind() == JsonValueKind.String ? node.GetValue<string>() : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }
}

/// <summary>Posts JSON to one address, and tries again after a time-out, a lost connection, 429 or 5xx.</summary>
internal sealed class ChatServer : IDisposable
{
    private const int MostReplyBytes = 4 << 20;
    private const string Silence = "no answer in time (`timeout`)";

    private static readonly TimeSpan LongestRetryAfter = TimeSpan.FromMinutes(5);

    private readonly Uri _address;
    private readonly HttpClient _client;
    private readonly ResiliencePipeline<ServerAnswer> _retry;
    private readonly ResiliencePipeline _timeout;

    public ChatServer(Uri address, string? key, TimeSpan timeout)
    {
        _address = address;

        // A redirection would take the user's text to an address that the user did not name.
        _client = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = !address.IsLoopback })
        {
            Timeout = Timeout.InfiniteTimeSpan,
            MaxResponseContentBufferSize = MostReplyBytes,
        };
        _client.DefaultRequestHeaders.Authorization = key is null ? null : new("Bearer", key);
        _timeout = new ResiliencePipelineBuilder().AddTimeout(timeout).Build();
        _retry = new ResiliencePipelineBuilder<ServerAnswer>()
            .AddRetry(new RetryStrategyOptions<ServerAnswer>
            {
                ShouldHandle = tried => new(tried.Outcome.Result is { } answer && tried.AttemptNumber < RetriesAfter(answer)),
                MaxRetryAttempts = int.MaxValue,
                Delay = TimeSpan.FromSeconds(0.5),
                BackoffType = DelayBackoffType.Exponential,
                UseJitter = true,
                DelayGenerator = tried => new(tried.Outcome.Result?.RetryAfter),
            })
            .Build();
    }

    public ValueTask<ServerAnswer> PostAsync(JsonObject body, CancellationToken cancellation) =>
        _retry.ExecuteAsync(token => TryAsync(body.ToJsonString(), token), cancellation);

    public void Dispose() => _client.Dispose();

    /// <summary>OpenAI also answers 429 to an account with no credit, which no wait will mend.</summary>
    private static int RetriesAfter(ServerAnswer answer) =>
        answer switch
        {
            _ when answer.RetryAfter > LongestRetryAfter => 0,
            { Status: HttpStatusCode.TooManyRequests } => answer.TextAt("error", "code") == "insufficient_quota" ? 0 : 7,
            { Status: null, Body: Silence } => 1,
            { Status: null or HttpStatusCode.RequestTimeout or >= HttpStatusCode.InternalServerError } => 4,
            _ => 0,
        };

    private async ValueTask<ServerAnswer> TryAsync(string json, CancellationToken cancellation)
    {
        try
        {
            using var content = new StringContent(json, Encoding.UTF8, "application/json");
            using HttpResponseMessage response =
                await _timeout.ExecuteAsync(async token => await _client.PostAsync(_address, content, token), cancellation);
            TimeSpan? wait = response.Headers.RetryAfter?.Delta ?? response.Headers.RetryAfter?.Date - DateTimeOffset.UtcNow;
            string body = Encoding.UTF8.GetString(await response.Content.ReadAsByteArrayAsync(cancellation));
            return new ServerAnswer(response.StatusCode, body, wait > TimeSpan.Zero ? wait : null);
        }
        catch (Exception error) when (error is HttpRequestException or TimeoutRejectedException)
        {
            return new ServerAnswer(Status: null, error is TimeoutRejectedException ? Silence : error.GetBaseException().Message);
        }
    }
}
