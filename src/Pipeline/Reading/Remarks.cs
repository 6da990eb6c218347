using System.Collections.Concurrent;
using System.Text;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Shards;

namespace MtPrep.Pipeline.Reading;

internal sealed record Remark(string Text = "", bool IsWarning = false, bool IsOnce = false, Announcement? Announcement = null);

/// <summary>Keeps what a task has to tell the user in its result, since nobody watches a node.</summary>
internal sealed class Remarks : IMonitor
{
    private const int Label = -1;

    private readonly ConcurrentQueue<Remark> _remarks = [];

    public static void Repeat(ShardFiles results, IMonitor monitor)
    {
        var announcer = new Announcer(monitor);
        bool hasWarnedOnce = false;
        foreach (Remark remark in results.Sections<byte>(Label).SelectMany(Parse))
        {
            if (remark.IsOnce && hasWarnedOnce)
            {
                continue;
            }

            hasWarnedOnce |= remark.IsOnce;
            if (remark.Announcement is not null)
            {
                announcer.Announce(remark.Announcement);
            }
            else if (remark.IsWarning)
            {
                monitor.Warn(remark.Text);
            }
            else
            {
                monitor.Note(remark.Text);
            }
        }
    }

    public void Note(string message) => _remarks.Enqueue(new Remark(message));

    public void Warn(string message) => _remarks.Enqueue(new Remark(message, IsWarning: true));

    /// <summary>Of all the tasks' warnings of this kind, only the first is repeated.</summary>
    public void WarnOnce(string message) => _remarks.Enqueue(new Remark(message, IsWarning: true, IsOnce: true));

    public void Announce(Announcement announcement) => _remarks.Enqueue(new Remark(Announcement: announcement));

    public void Progress(StepProgress progress) { }

    public void AddTo(SectionWriter result) =>
        result.Add<byte>(Label, Encoding.UTF8.GetBytes(ReadingJson.Default.Write(_remarks.ToArray())));

    private static Remark[] Parse(byte[] json) => ReadingJson.Default.Read<Remark[]>(Encoding.UTF8.GetString(json));
}
