using System.Collections.Concurrent;
using MtPrep.Core.Workers;
using MtPrep.Translation.Engines;
using MtPrep.Translation.Masking;

namespace MtPrep.Translation.Asking;

/// <summary>
/// Gets a checked reply for each text. A text is sent again only after a bad reply: first with numerals as its stand-ins, and
/// then in two halves.
/// </summary>
internal sealed class Asker(IEngine engine, ReplyCache? cache, Work work)
{
    private readonly ConcurrentDictionary<string, Reply> _replies = [];
    private readonly HashSet<string> _sentences = [];

    /// <summary>How many different sentences were sent, and how many the cache had.</summary>
    public (long Sent, long Cached) Counts { get; private set; }

    public Reply this[string text] => _replies[text];

    /// <summary>The <paramref name="phrases"/> only help to place codes, so one that fails is not tried again.</summary>
    public void Ask(IEnumerable<string> sentences, IEnumerable<string> phrases)
    {
        string[] fresh = [.. sentences.Where(_sentences.Add)];
        string[] unknown = [.. fresh.Where(text => !Recall(text) || this[text].Text is null)];
        string[] texts = [.. unknown.Union(phrases.Where(text => !Recall(text)))];
        Counts = (Counts.Sent + unknown.Length, Counts.Cached + fresh.Length - unknown.Length);

        Send("translating", texts, isRetry: false, (index, reply) => Keep(texts[index], reply));
        SendWithNumerals([.. unknown.Where(HasFailed)]);
        SendInHalves([.. unknown.Where(HasFailed)]);
    }

    /// <summary>The text cut after the comma, semicolon or colon that is nearest to its middle, if it has one.</summary>
    private static string[] Halves(string text)
    {
        bool EndsClause(int end) => text.AsSpan(..end) is [.., ',' or ';' or ':', ' '] or [.., '，' or '；' or '、'];
        int[] cuts = [.. Enumerable.Range(1, text.Length - 1).Where(EndsClause)];
        int cut = cuts is [] ? 0 : cuts.MinBy(end => Math.Abs((2 * end) - text.Length));
        return cut == 0 ? [] : [text[..cut].Trim(), text[cut..].Trim()];
    }

    private bool HasFailed(string text) => this[text].Text is null;

    private bool Recall(string text) =>
        _replies.ContainsKey(text) || (cache?.Find(text) is { } saved && _replies.TryAdd(text, ReplyCheck.Of(new(saved), text)));

    /// <summary>A bad reply is cached as an empty one, which spares a phrase another try and a sentence none.</summary>
    private void Keep(string text, Reply reply)
    {
        reply = _replies[text] = ReplyCheck.Of(reply, text);
        cache?.Add(text, reply.Text ?? "");
    }

    private void SendWithNumerals(string[] texts) =>
        Send("trying again", Array.ConvertAll(texts, StandIns.ToNumerals), isRetry: true, (index, reply) =>
            Keep(texts[index], reply.Text is null ? reply : new Reply(StandIns.FromNumerals(reply.Text, texts[index]))));

    private void SendInHalves(string[] texts)
    {
        string[] halves = [.. texts.SelectMany(Halves).Distinct()];
        ConcurrentDictionary<string, string?> replies = [];
        Send("trying in halves", halves, isRetry: true, (index, reply) =>
            replies[halves[index]] = ReplyCheck.Of(reply, halves[index]).Text);
        foreach (string text in texts)
        {
            if (Array.ConvertAll(Halves(text), half => replies[half]) is [{ } first, { } second])
            {
                Keep(text, new Reply(Joining.Join([first, second])));
            }
        }
    }

    private void Send(string step, string[] texts, bool isRetry, Action<int, Reply> take)
    {
        if (texts is [])
        {
            return;
        }

        ProgressCounter progress = work.Begin(step, "texts", texts.Length);
        void Answer(int index, Reply reply)
        {
            take(index, reply);
            progress.Advance(1);
        }

        engine.AskAsync(new Request(texts, Answer, isRetry), work.Cancellation).GetAwaiter().GetResult();
        progress.Finish();
    }
}
