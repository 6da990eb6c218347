namespace MtPrep.Execution.Shards;

/// <summary>Reads the blocks of one open shard by number, from any thread.</summary>
internal delegate TBlock BlockReader<out TBlock>(int block);

/// <summary>Reaches pairs by number, holding only the block that it read last. It is quick when they come in order.</summary>
internal sealed class BlockCursor<TBlock>(ShardLayout layout, Func<int, BlockReader<TBlock>> openShard)
    where TBlock : class
{
    private PairAddress _last;
    private BlockReader<TBlock>? _shard;
    private TBlock? _block;

    /// <summary>A pair's block, and its place there.</summary>
    public (TBlock Block, int Pair) Find(long pair)
    {
        PairAddress address = layout.AddressOf(pair);
        if (_shard is null || address.Shard != _last.Shard)
        {
            _shard = openShard(address.Shard);
            _block = null;
        }

        if (_block is null || address.Block != _last.Block)
        {
            _block = _shard(address.Block);
        }

        _last = address;
        return (_block, address.Pair);
    }
}
