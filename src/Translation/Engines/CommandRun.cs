using System.Diagnostics;
using System.Text;
using System.Threading.Channels;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Streams;

namespace MtPrep.Translation.Engines;

/// <summary>How a run went wrong, as the rest of "the engine …".</summary>
internal sealed record Breakdown(string Problem, bool IsStall = false);

/// <summary>
/// One run of a shell command. Its three pipes are served at once, so it may answer each line or only at the end.
/// </summary>
internal sealed class CommandRun : IDisposable
{
    /// <summary>A command may answer only at the end, so its first line is given one timeout for each so many lines.</summary>
    private const int LinesPerTimeout = 200;
    private const int MostTimeouts = 1000;

    private const int LongestComplaint = 300;

    /// <summary>For a command that has answered every line, and does not end.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    private readonly Process _process;
    private readonly Channel<string> _lines = Channel.CreateBounded<string>(1024);
    private readonly Task<string> _complaint;

    public CommandRun(string command)
    {
        ProcessStartInfo start = OperatingSystem.IsWindows()
            ? new("cmd.exe", $"/d /s /c \"{command}\"")
            : new("/bin/sh", ["-c", command]);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        _process = Process.Start(start)!;
        _complaint = OnOwnThread(LastWordsOfErrors);
        OnOwnThread(ReadLines).ContinueWith(read => _lines.Writer.TryComplete(read.Exception?.InnerException));
    }

    /// <summary>Null if the command ended well.</summary>
    public async Task<Breakdown?> ExchangeAsync(LineExchange exchange, TimeSpan timeout, CancellationToken cancellation)
    {
        _ = OnOwnThread(() => Send(exchange.Sent));
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        TimeSpan wait = timeout * Math.Min(Math.Ceiling((double)exchange.Sent.Count / LinesPerTimeout), MostTimeouts);
        try
        {
            patience.CancelAfter(wait);
            await foreach (string line in _lines.Reader.ReadAllAsync(patience.Token))
            {
                exchange.Receive(line);
                if (exchange.ReceivedCount > (4 * exchange.Sent.Count) + 1000)
                {
                    return new Breakdown("wrote far more lines than it was given");
                }

                wait = exchange.ReceivedCount == exchange.Sent.Count && Grace < timeout ? Grace : timeout;
                patience.CancelAfter(wait);
            }

            await _process.WaitForExitAsync(patience.Token);
            return _process.ExitCode == 0 ? null : new($"failed with exit code {_process.ExitCode}{await ComplaintAsync()}");
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            bool hasAnswered = exchange.ReceivedCount == exchange.Sent.Count;
            return hasAnswered ? null : new Breakdown($"gave no answer in {wait.TotalSeconds:0.#} s (`timeout`)", IsStall: true);
        }
        catch (InputException)
        {
            return new Breakdown("wrote a line without end");
        }
    }

    public void Dispose()
    {
        _lines.Writer.TryComplete();
        _process.Kill(entireProcessTree: true);
        _process.Dispose();
    }

    private static Task OnOwnThread(Action serve) =>
        Task.Factory.StartNew(serve, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static Task<T> OnOwnThread<T>(Func<T> serve) =>
        Task.Factory.StartNew(serve, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>A command that ends early breaks the pipe, and is judged by what it has written.</summary>
    private void Send(List<LineExchange.Line> lines)
    {
        using var input = new StreamWriter(_process.StandardInput.BaseStream, new UTF8Encoding(), 1 << 14) { NewLine = "\n" };
        lines.ForEach(line => input.WriteLine(line.Text));
    }

    private void ReadLines()
    {
        var output = new PeekableStream(_process.StandardOutput.BaseStream, "the engine", canPause: true);
        using var lines = new LineReader(output);
        while (lines.ReadLine() is { } line)
        {
            _lines.Writer.WriteAsync(line).AsTask().GetAwaiter().GetResult();
        }
    }

    private string LastWordsOfErrors()
    {
        using StreamReader errors = _process.StandardError;
        char[] buffer = new char[4096];
        string tail = "";
        while (errors.Read(buffer) is > 0 and int count)
        {
            tail += new string(buffer, 0, count);
            tail = tail[Math.Max(tail.Length - LongestComplaint, 0)..];
        }

        return tail.Trim().TrimEnd('.');
    }

    /// <summary>A child of the command may keep the pipe open.</summary>
    private async Task<string> ComplaintAsync() =>
        await Task.WhenAny(_complaint, Task.Delay(Grace)) == _complaint && await _complaint is not "" and var said
            ? $": {said}"
            : "";
}
