using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;

namespace MtPrep.Text.Subwords;

/// <summary>
/// A model's rules of normalisation, as it saves them: the size of a trie, the trie, and the replacements, each ended by a zero.
/// The trie is a double array in the layout of Darts-clone. It leads from UTF-8 text to the offset of its replacement.
/// </summary>
internal sealed class CharacterMap
{
    private readonly Unit[] _units;
    private readonly Dictionary<int, string> _replacements = [];

    /// <exception cref="InvalidDataException">The rules are damaged.</exception>
    public CharacterMap(ReadOnlySpan<byte> saved)
    {
        if (!BinaryPrimitives.TryReadInt32LittleEndian(saved, out int trieBytes) || (uint)trieBytes > saved.Length - sizeof(int))
        {
            throw new InvalidDataException();
        }

        _units = MemoryMarshal.Cast<byte, Unit>(saved.Slice(sizeof(int), trieBytes)).ToArray();
        ReadOnlySpan<byte> replacements = saved[(sizeof(int) + trieBytes)..];
        foreach (Range replacement in replacements.Split((byte)0))
        {
            _replacements[replacement.Start.Value] = Encoding.UTF8.GetString(replacements[replacement]);
        }

        bool hasRoot = _units is [{ IsLeaf: false }, ..];
        if (!hasRoot || !Utf8.IsValid(replacements) || !Enumerable.Range(0, _units.Length).All(LeadsSomewhere))
        {
            throw new InvalidDataException();
        }
    }

    /// <summary>The longest rule for the start of the text: how much it replaces, or 0 with no rule, and by what.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Length, string Replacement) LongestAtStartOf(ReadOnlySpan<char> text)
    {
        (int Length, string Replacement) longest = (0, "");
        int node = 0;
        for (int length = 0; length < text.Length;)
        {
            Rune.DecodeFromUtf16(text[length..], out Rune next, out int used);
            length += used;
            if (!TryStep(ref node, next))
            {
                break;
            }

            if (_units[node].HasLeaf)
            {
                longest = (length, _replacements[_units[Child(node, 0)].Value]);
            }
        }

        return longest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryStep(ref int node, Rune next)
    {
        Span<byte> utf8 = [0, 0, 0, 0];
        foreach (byte label in utf8[..next.EncodeToUtf8(utf8)])
        {
            node = Child(node, label);
            if (!_units[node].Has(label))
            {
                return false;
            }
        }

        return true;
    }

    private int Child(int node, byte label) => node ^ _units[node].Offset ^ label;

    /// <summary>Checked once for every node, so that no text can lead out of the trie.</summary>
    private bool LeadsSomewhere(int node)
    {
        if (_units[node].IsLeaf)
        {
            return true;
        }

        int leaf = Child(node, 0);
        bool hasRoomForChildren = (leaf | byte.MaxValue) < _units.Length;
        return hasRoomForChildren && (!_units[node].HasLeaf || _replacements.ContainsKey(_units[leaf].Value));
    }

    /// <summary>
    /// A leaf has bit 31 and a value. Any other unit has its label in bits 0 to 7, whether a rule ends there in bit 8, and the
    /// offset of its children from bit 10 on, in steps of 256 if bit 9 is set.
    /// </summary>
    private readonly record struct Unit(uint Bits)
    {
        public bool IsLeaf => Bits > int.MaxValue;

        public int Value => (int)(Bits & int.MaxValue);

        public bool HasLeaf => (Bits & (1 << 8)) != 0;

        public int Offset => (int)(Bits >> 10) * ((Bits & (1 << 9)) != 0 ? 256 : 1);

        public bool Has(byte label) => !IsLeaf && (byte)Bits == label;
    }
}
