using System.IO.Hashing;
using System.Runtime.InteropServices;
using MtPrep.Corpora.Records;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Corpus;

/// <summary>The <see cref="LooseText"/> hashes of a pair's sides.</summary>
internal readonly record struct SideHashes(ulong Source, ulong Target)
{
    /// <summary>The same for a pair and its repeats.</summary>
    public ulong OfBoth => XxHash3.HashToUInt64(MemoryMarshal.AsBytes<ulong>([Source, Target]));

    public static SideHashes Of(TextPair pair, LooseText loose) => new(loose.Hash(pair.Source), loose.Hash(pair.Target));
}
