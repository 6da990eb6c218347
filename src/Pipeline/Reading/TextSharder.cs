using MtPrep.Core.Hashing;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Blocks;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Caching;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Stages;

namespace MtPrep.Pipeline.Reading;

/// <summary>Reads a corpus from start to end in this process, into a file for each shard.</summary>
internal sealed class TextSharder(Cache cache, int shardPairs) : IDisposable
{
    private readonly string _unnamedShard = cache.ScratchPath("text");
    private readonly List<TextFile> _files = [];
    private SectionWriter? _shard;
    private TextDigest _digest;

    public List<TextFile> Read(IEnumerable<TextPair> pairs, Work work)
    {
        ProgressCounter progress = work.Begin("reading the corpus", "pairs");
        ChannelStages.Run(pairs.Chunk(Block.Size), StoredText.Pack, block => Add(block, progress), work);
        EndShard();
        progress.Finish();
        return _files;
    }

    public void Dispose() => _shard?.Dispose();

    private void Add(PackedText block, ProgressCounter progress)
    {
        block.AddTo(_shard ??= new SectionWriter(_unnamedShard));
        _digest = _digest.Then(block.Digest);
        progress.Advance(block.Digest.Pairs);
        if (_digest.Pairs == shardPairs)
        {
            EndShard();
        }
    }

    /// <summary>A shard is named after its content, so the tasks of a killed driver never read another corpus's text.</summary>
    private void EndShard()
    {
        using SectionWriter? shard = _shard;
        _shard = null;
        if (shard is not null)
        {
            ulong checksum = shard.Commit();
            string path = cache.ShardPath("text", ContentKey.Of(checksum), _files.Count);
            File.Move(_unnamedShard, path, overwrite: true);
            _files.Add(new TextFile(path, _digest));
            _digest = default;
        }
    }
}
