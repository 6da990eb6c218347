using System.Collections.Concurrent;
using MtPrep.Core.Workers;

namespace MtPrep.Tests;

/// <summary>A monitor that keeps what it is told.</summary>
internal sealed class Heard : IMonitor
{
    public List<string> Warnings { get; } = [];

    public ConcurrentQueue<string> Notes { get; } = [];

    public void Note(string message) => Notes.Enqueue(message);

    public void Warn(string message) => Warnings.Add(message);

    public void Progress(StepProgress progress) { }
}
