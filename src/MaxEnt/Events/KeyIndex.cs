using System.Runtime.CompilerServices;

namespace MtPrep.MaxEnt.Events;

/// <summary>Numbers keys from 0 as they first appear.</summary>
internal sealed class KeyIndex
{
    private readonly List<ulong> _keys;
    private readonly KeyTable _idsPlusOne;

    public KeyIndex(ReadOnlySpan<ulong> keys = default, double fullest = 0.5)
    {
        _keys = new List<ulong>(keys.Length);
        _idsPlusOne = new KeyTable(fullest, keys.Length);
        foreach (ulong key in keys)
        {
            Add(key);
        }
    }

    public int Count => _keys.Count;

    public IReadOnlyList<ulong> Keys => _keys;

    /// <inheritdoc cref="KeyTable.Expect"/>
    public void Expect(ReadOnlySpan<ulong> keys) => _idsPlusOne.Expect(keys);

    /// <summary>The key's number, or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(ulong key) => _idsPlusOne[key] - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(ulong key)
    {
        int id = Find(key);
        return id >= 0 ? id : Append(key);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Append(ulong key)
    {
        _keys.Add(key);
        _idsPlusOne.Add(key, Count);
        return Count - 1;
    }
}
