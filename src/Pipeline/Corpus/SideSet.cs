using System.Runtime.InteropServices;
using MtPrep.Core.Hashing;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Corpus;

/// <summary>Sentences of either language, as their <see cref="LooseText"/> hashes in rising order.</summary>
internal sealed record SideSet(ulong[] Hashes)
{
    internal ContentKey Key => ContentKey.OfBytes(MemoryMarshal.AsBytes(Hashes.AsSpan()));

    public static SideSet Of(IEnumerable<ulong> hashes)
    {
        ulong[] sorted = [.. hashes.Where(hash => hash != LooseText.Blank)];
        Array.Sort(sorted);
        return new SideSet(sorted);
    }

    public bool HasSideOf(SideHashes pair) =>
        Hashes.AsSpan().BinarySearch(pair.Source) >= 0 || Hashes.AsSpan().BinarySearch(pair.Target) >= 0;
}
