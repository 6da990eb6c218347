namespace MtPrep.Translation.Engines;

/// <summary>
/// A shell command that reads and writes lines. What does not come back in step is sent again with a number round each sentence,
/// then in smaller parts if the command breaks down, and at last alone.
/// </summary>
/// <param name="command">As the user's shell would take it.</param>
/// <param name="timeout">The longest silence.</param>
/// <param name="groupSize">How many sentences are checked together, and so are lost together if the run is killed.</param>
internal sealed class CommandEngine(string command, TimeSpan timeout, int groupSize) : IEngine
{
    private const string OutOfStep = "did not answer one line with one line";

    /// <summary>Each takes the whole timeout, so a command that stalls often would seem to hang.</summary>
    private const int MostStalls = 10;

    private int _stalls;

    public string Identity => command;

    public async Task AskAsync(Request request, CancellationToken cancellation)
    {
        int[] all = [.. Enumerable.Range(0, request.Texts.Count)];
        (int[] left, Breakdown? breakdown) = all is [_] ? (all, null) : await RunAsync(request, all, groupSize, cancellation);
        await (breakdown is not null && left.Length == all.Length
            ? IsolateAsync(request, left, cancellation)
            : RecoverAsync(request, left, cancellation));
    }

    private async Task RecoverAsync(Request request, int[] texts, CancellationToken cancellation)
    {
        while (texts.Length > 1)
        {
            (int[] left, Breakdown? breakdown) = await RunAsync(request, texts, size: 1, cancellation);
            if (breakdown is not null && left.Length == texts.Length)
            {
                await IsolateAsync(request, texts, cancellation);
                return;
            }

            if (left.Length == texts.Length)
            {
                break;
            }

            texts = left;
        }

        foreach (int text in texts)
        {
            await AskAloneAsync(request, text, cancellation);
        }
    }

    /// <summary>
    /// A command that answers at once broke down on the first text. One that answers at the end may have on any.
    /// </summary>
    private async Task IsolateAsync(Request request, int[] texts, CancellationToken cancellation)
    {
        await AskAloneAsync(request, texts[0], cancellation);
        int middle = (texts.Length + 1) / 2;
        await RecoverAsync(request, texts[1..middle], cancellation);
        await RecoverAsync(request, texts[middle..], cancellation);
    }

    private async Task AskAloneAsync(Request request, int text, CancellationToken cancellation)
    {
        Reply reply = await ReplyToAsync(request.Texts[text], cancellation);
        if (reply.Problem is not null && await ReplyToAsync(IEngine.Probe, cancellation) is { Problem: { } problem })
        {
            throw Unusable(problem);
        }

        request.Answer(text, reply);
    }

    private async Task<Reply> ReplyToAsync(string text, CancellationToken cancellation)
    {
        var answer = Reply.Failed(OutOfStep);
        var request = new Request([text], (_, reply) => answer = reply);
        (int[] left, Breakdown? breakdown) = await RunAsync(request, [0], size: int.MaxValue, cancellation);
        if (left is not [] && breakdown is null)
        {
            (left, breakdown) = await RunAsync(request, [0], size: 1, cancellation);
        }

        return left is [] ? answer : Reply.Failed(breakdown?.Problem ?? OutOfStep);
    }

    private async Task<(int[] Unanswered, Breakdown?)> RunAsync(
        Request request,
        int[] texts,
        int size,
        CancellationToken cancellation
    )
    {
        bool[] isAnswered = new bool[texts.Length];
        var exchange = new LineExchange(Array.ConvertAll(texts, text => request.Texts[text]), size, (index, reply) =>
        {
            isAnswered[index] = true;
            request.Answer(texts[index], new Reply(reply));
        });
        using var run = new CommandRun(command);
        Breakdown? breakdown = await run.ExchangeAsync(exchange, timeout, cancellation);
        if (breakdown is null)
        {
            exchange.Finish();
        }
        else if (breakdown.IsStall && ++_stalls == MostStalls)
        {
            throw Unusable($"{breakdown.Problem} {MostStalls} times");
        }

        return ([.. texts.Where((_, index) => !isAnswered[index])], breakdown);
    }

    private static InputException Unusable(string problem) =>
        new($"the engine {problem}. Try `command` by itself: it must write a line for each line that it reads.");
}
