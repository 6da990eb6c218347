using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;

namespace MtPrep.Tests;

/// <summary>A request for a chat completion, and how many times its text has come before.</summary>
internal sealed record ChatRequest(string Path, string? Authorization, JsonNode Body, int Earlier)
{
    public string Text => (string)Body["messages"]!.AsArray()[^1]!["content"]!;
}

/// <summary>A server on loopback that answers by a rule. It never answers a request for which the rule gives null.</summary>
internal sealed class MadeChatServer : IDisposable
{
    private readonly HttpListener _listener = new();
    private readonly ConcurrentDictionary<string, int> _seen = [];
    private readonly Func<ChatRequest, Answer?> _rule;

    public MadeChatServer(Func<ChatRequest, Answer?> rule)
    {
        _rule = rule;
        using (var free = new TcpListener(IPAddress.Loopback, 0))
        {
            free.Start();
            Url = $"http://{free.LocalEndpoint}";
        }

        _listener.Prefixes.Add(Url + "/");
        _listener.Start();
        _ = Mtprep.OnOwnThread(Serve);
    }

    public string Url { get; }

    public ConcurrentQueue<ChatRequest> Requests { get; } = [];

    public static Answer Says(string content, string finish = "stop") =>
        new(200, new JsonObject
        {
            ["choices"] = new JsonArray(new JsonObject
            {
                ["message"] = new JsonObject { ["role"] = "assistant", ["content"] = content },
                ["finish_reason"] = finish,
            }),
        }.ToJsonString());

    public static Answer Fails(int status, string message, string? code = null) =>
        new(status, new JsonObject { ["error"] = new JsonObject { ["message"] = message, ["code"] = code } }.ToJsonString());

    public void Dispose() => _listener.Close();

    private bool Serve()
    {
        while (_listener.IsListening)
        {
            HttpListenerContext context = _listener.GetContext();
            _ = Mtprep.OnOwnThread(() => Respond(context));
        }

        return true;
    }

    private bool Respond(HttpListenerContext context)
    {
        HttpListenerRequest given = context.Request;
        var request = new ChatRequest(given.RawUrl!, given.Headers["Authorization"], JsonNode.Parse(given.InputStream)!, 0);
        request = request with { Earlier = _seen.AddOrUpdate(request.Text, 0, (_, count) => count + 1) };
        Requests.Enqueue(request);
        if (_rule(request) is not { } answer)
        {
            return false;
        }

        context.Response.StatusCode = answer.Status;
        context.Response.Headers.Add(answer.Header ?? "Server: made");
        context.Response.Close(Encoding.UTF8.GetBytes(answer.Body), willBlock: true);
        return true;
    }

    internal sealed record Answer(int Status, string Body, string? Header = null);
}
