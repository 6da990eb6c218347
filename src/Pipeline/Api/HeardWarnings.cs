using System.Collections.Concurrent;
using MtPrep.Core.Workers;

namespace MtPrep.Pipeline.Api;

/// <summary>Keeps the warnings of a library call for its report.</summary>
internal sealed class HeardWarnings : IMonitor
{
    public ConcurrentQueue<string> All { get; } = [];

    public void Note(string message) { }

    public void Warn(string message) => All.Enqueue(message);

    public void Progress(StepProgress progress) { }
}
