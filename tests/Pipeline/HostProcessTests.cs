using System.Diagnostics.Tracing;
using System.IO.Compression;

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

    [Fact]
    public async Task A_truncated_gzip_corpus_is_refused_in_a_host_that_has_used_GZipStream_and_no_switch_is_set()
    {
        using var scratch = new Scratch();
        byte[] cut = Packing.Gzip(File.ReadAllBytes(Repository.Sample))[..^2000];
        string config = scratch.Write("c.yaml", $"corpus: {{input: '{scratch.Write("cut.gz", cut)}'}}");
        new GZipStream(new MemoryStream(cut), CompressionMode.Decompress).CopyTo(Stream.Null);

        var error = await Assert.ThrowsAsync<InputException>(() => new ExperimentRunner().RunAsync(config, scratch["o"]));
        Assert.Contains("cut.gz: the compressed data is damaged or cut short", error.Message);
        Assert.False(AppContext.TryGetSwitch("System.IO.Compression.UseStrictValidation", out _));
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
