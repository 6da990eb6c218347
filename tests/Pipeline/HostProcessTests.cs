using System.Diagnostics.Tracing;

namespace MtPrep.Tests;

/// <summary>The process belongs to the library's host. No other test may run meanwhile, since all share its collector.</summary>
[Collection(nameof(HostProcessTests))]
[CollectionDefinition(nameof(HostProcessTests), DisableParallelization = true)]
public sealed class HostProcessTests
{
    [Fact]
    public async Task An_experiment_forces_no_garbage_collection()
    {
        using var scratch = new Scratch();
        using var collections = new ForcedCollections();
        await new ExperimentRunner().RunAsync(scratch.Write("c.yaml", SampleRun.Config + "memory_budget: 512M"), scratch["o"]);

        // Events come in order and late. The first forced collection to be heard of must be this one.
        int collectionsSoFar = GC.CollectionCount(0);
        GC.Collect();
        Assert.InRange(await collections.FirstNumber.WaitAsync(Mtprep.Patience), (uint)collectionsSoFar + 1, uint.MaxValue);
    }

    private sealed class ForcedCollections : EventListener
    {
        private const EventKeywords CollectorKeyword = (EventKeywords)1;

        /// <summary>The runtime's codes for an induced collection: plain, not forced, compacting and aggressive.</summary>
        private static readonly uint[] InducedReasons = [1, 7, 10, 17];

        private readonly TaskCompletionSource<uint> _first = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task<uint> FirstNumber => _first.Task;

        protected override void OnEventSourceCreated(EventSource eventSource)
        {
            if (eventSource.Name == "Microsoft-Windows-DotNETRuntime")
            {
                EnableEvents(eventSource, EventLevel.Informational, CollectorKeyword);
            }
        }

        protected override void OnEventWritten(EventWrittenEventArgs eventData)
        {
            uint Field(string name) => (uint)eventData.Payload![eventData.PayloadNames!.IndexOf(name)]!;
            if (eventData.EventName == "GCStart_V2" && InducedReasons.Contains(Field("Reason")))
            {
                _first.TrySetResult(Field("Count"));
            }
        }
    }
}
