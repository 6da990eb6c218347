namespace MtPrep.Pipeline;

/// <summary>Reaches pairs by number, holding only the block that it read last. It is quick when they come in order.</summary>
/// <param name="layout">How the corpus is cut.</param>
/// <param name="open">Opens a shard, and returns the way to read its blocks.</param>
internal sealed class BlockCursor<TBlock>(ShardLayout layout, Func<int, Func<int, TBlock>> open)
{
    private (int Number, Func<int, TBlock> Read)? _shard;
    private (Place Start, TBlock Value)? _block;

    /// <summary>A pair's block, and its place there.</summary>
    public (TBlock Block, int Pair) Find(long pair)
    {
        Place place = layout.PlaceOf(pair);
        _shard = _shard?.Number == place.Shard ? _shard : (place.Shard, open(place.Shard));
        _block = _block?.Start == (place with { Pair = 0 }) ? _block : (place with { Pair = 0 }, _shard.Value.Read(place.Block));
        return (_block.Value.Value, place.Pair);
    }
}
