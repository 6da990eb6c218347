using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;

namespace MtPrep.Text;

/// <summary>The text of a shard's pairs as UTF-8, which takes half the memory of strings and costs the collector nothing.</summary>
internal sealed class PackedPairs(IReadOnlyList<TextPair> pairs)
{
    private readonly Rows<byte> _source = Pack([.. pairs.Select(pair => pair.Source)]);
    private readonly Rows<byte> _target = Pack([.. pairs.Select(pair => pair.Target)]);
    private readonly Location[] _locations = [.. pairs.Select(pair => pair.Location)];

    public TextPair this[int index] =>
        new(Encoding.UTF8.GetString(_source[index]), Encoding.UTF8.GetString(_target[index]), _locations[index]);

    public void AppendTo(NonCryptographicHashAlgorithm hash)
    {
        foreach (Rows<byte> side in (Rows<byte>[])[_source, _target])
        {
            hash.Append(side.Values);
            hash.Append(MemoryMarshal.AsBytes(side.Starts.AsSpan()));
        }
    }

    private static Rows<byte> Pack(string[] lines)
    {
        byte[] bytes = new byte[lines.Sum(Encoding.UTF8.GetByteCount)];
        int[] starts = new int[lines.Length + 1];
        for (int i = 0; i < lines.Length; i++)
        {
            starts[i + 1] = starts[i] + Encoding.UTF8.GetBytes(lines[i], bytes.AsSpan(starts[i]));
        }

        return new Rows<byte>(bytes, starts);
    }
}
