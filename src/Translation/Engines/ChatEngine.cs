using System.Buffers;
using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace MtPrep.Translation.Engines;

/// <summary>What a chat server is asked, where, and how many requests it gets at a time.</summary>
internal sealed record ChatSettings(Uri Address, string Model, string? Instruction, string? Key, int Requests, TimeSpan Timeout);

/// <summary>A server with OpenAI's chat API. Each sentence is a request of its own, so no reply can be another's.</summary>
internal sealed partial class ChatEngine(ChatSettings settings) : IEngine
{
    private const int LongestComplaint = 300;

    private const string Reminder =
        " Your last answer could not be used. Write the whole translation on one line, with nothing before or after it, "
        + "and copy every number exactly.";

    private static readonly SearchValues<char> QuotationMarks = SearchValues.Create("\"“”„«»「'‘");

    /// <summary>OpenAI's reasoning models refuse any temperature but their own.</summary>
    private volatile bool _takesTemperature = true;

    public string Identity => string.Join('\n', settings.Address, settings.Model, settings.Instruction);

    public async Task AskAsync(Request request, CancellationToken cancellation)
    {
        using var server = new ChatServer(settings.Address, settings.Key, settings.Timeout);
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = settings.Requests, CancellationToken = cancellation };
        await Parallel.ForAsync(0, request.Texts.Count, parallel, async (index, token) =>
        {
            ServerAnswer answer = await PostAsync(server, request.Texts[index], request.IsRetry, token);
            Reply reply = IsCompletion(answer) ? Read(answer, request.Texts[index]) : await BlameAsync(server, answer, token);
            request.Answer(index, reply);
        });
    }

    private static bool IsCompletion(ServerAnswer answer) =>
        answer.Status == HttpStatusCode.OK
        && (answer.TextAt("choices", null, "message", "content") ?? answer.TextAt("choices", null, "finish_reason")) is not null;

    /// <summary>Takes off what models put round a translation: their reasoning, a preface, a fence or quotation marks.</summary>
    private static string Unwrap(string content, string source)
    {
        content = Reasoning().Replace(content, "").Trim();
        content = source.Contains(':') ? content : Preface().Replace(content, "");
        Match wrapped = Wrapping().Match(content);
        return wrapped.Success && !source.AsSpan().ContainsAny(QuotationMarks) ? wrapped.Groups["inner"].Value : content;
    }

    [GeneratedRegex(@"\A\s*<think>.*?</think>", RegexOptions.Singleline)]
    private static partial Regex Reasoning();

    [GeneratedRegex(@"\A[^\n]*:[ \r]*\n\s*")]
    private static partial Regex Preface();

    [GeneratedRegex("""\A(?:```\w*\r?\n(?<inner>[^\n]*)\n```|"(?<inner>[^"]*)")\z""")]
    private static partial Regex Wrapping();

    private async Task<ServerAnswer> PostAsync(ChatServer server, string text, bool isRetry, CancellationToken cancellation)
    {
        static JsonObject Message(string role, string content) => new() { ["role"] = role, ["content"] = content };
        JsonArray messages = settings.Instruction is { } instruction
            ? new(Message("system", instruction + (isRetry ? Reminder : "")), Message("user", text))
            : new(Message("user", text));
        var body = new JsonObject { ["model"] = settings.Model, ["messages"] = messages, ["stream"] = false };
        if (_takesTemperature && !isRetry)
        {
            body["temperature"] = 0;
        }

        ServerAnswer answer = await server.PostAsync(body, cancellation);
        if (answer.Status == HttpStatusCode.BadRequest && answer.Body.Contains("temperature") && body.Remove("temperature"))
        {
            _takesTemperature = false;
            return await server.PostAsync(body, cancellation);
        }

        return answer;
    }

    private Reply Read(ServerAnswer answer, string source) =>
        answer.TextAt("choices", null, "finish_reason") switch
        {
            "length" => Reply.Failed("cut its reply short"),
            "content_filter" => Reply.Failed("withheld its reply"),
            _ => new Reply(WithoutKey(Unwrap(answer.TextAt("choices", null, "message", "content") ?? "", source))),
        };

    /// <summary>The failure is the sentence's, as when it is too long, only if the server still answers another.</summary>
    private async Task<Reply> BlameAsync(ChatServer server, ServerAnswer answer, CancellationToken cancellation)
    {
        string? remedy = answer.Status switch
        {
            HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden => $"Put a valid key in {EngineOptions.KeyVariable}.",
            HttpStatusCode.TooManyRequests => "Lower `requests`, or try later; `cache` keeps what is done.",
            _ when IsCompletion(await PostAsync(server, IEngine.Probe, isRetry: false, cancellation)) => null,
            _ => "Check `url` and `engine_model`, and that the server is running.",
        };
        string said = WithoutKey(answer.TextAt("error", "message") ?? answer.TextAt("error") ?? answer.Body).Trim();
        string status = answer.Status is { } code ? $"answered {(int)code}" : "failed";
        string problem = $"{status}: {said[..Math.Min(said.Length, LongestComplaint)]}".TrimEnd('.', ' ', ':');
        return remedy is null
            ? Reply.Failed(problem)
            : throw new InputException($"{settings.Address.GetLeftPart(UriPartial.Path)} {problem}. {remedy}");
    }

    /// <summary>
    /// Servers repeat a bad key in their errors. A short one, such as Ollama's <c>ollama</c>, is a word and no secret.
    /// </summary>
    private string WithoutKey(string text) => settings.Key is { Length: >= 8 } key ? text.Replace(key, "[key]") : text;
}
