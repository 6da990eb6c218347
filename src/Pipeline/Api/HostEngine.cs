using MtPrep.Translation.Engines;

namespace MtPrep.Pipeline.Api;

/// <summary>
/// Gives a host's engine a batch at a time, and the sentences of a batch that comes back out of step one by one.
/// </summary>
internal sealed class HostEngine(ITranslationEngine engine) : IEngine
{
    private const int BatchSize = 64;

    public string Identity => engine.Name;

    public async Task AskAsync(Request request, CancellationToken cancellation)
    {
        foreach (int[] batch in Enumerable.Range(0, request.Texts.Count).Chunk(request.IsRetry ? 1 : BatchSize))
        {
            await AskAsync(request, batch, cancellation);
        }
    }

    private async Task AskAsync(Request request, int[] batch, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        IReadOnlyList<string> replies = await engine.TranslateAsync([.. batch.Select(text => request.Texts[text])], cancellation);
        foreach ((int rank, int text) in batch.Index())
        {
            if (replies.Count == batch.Length)
            {
                request.Answer(text, new Reply(replies[rank] ?? ""));
            }
            else if (batch.Length == 1)
            {
                request.Answer(text, Reply.Failed($"gave {replies.Count} replies for one sentence"));
            }
            else
            {
                await AskAsync(request, [text], cancellation);
            }
        }
    }
}
