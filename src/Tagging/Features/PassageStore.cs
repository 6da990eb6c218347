using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MtPrep.Core.Buffers;
using MtPrep.MaxEnt.Events;

namespace MtPrep.Tagging.Features;

/// <summary>
/// Numbered passages at four bytes a token, in arrays that the collector need not walk. A token is the number of its spelling
/// with its tag. One thread adds; after that, any may read.
/// </summary>
internal sealed class PassageStore
{
    private const int LargestSlab = 1 << 18;
    private const int UsualReach = 3;

    private readonly KeyIndex _numbers = new();
    private readonly List<(string Form, string Word, string? Tag)> _tokens = [];
    private readonly List<ArraySegment<int>> _passages = [];
    private int[] _slab = [];
    private int _filled;
    private Passage? _last;

    public int DistinctTokens => _tokens.Count;

    /// <summary>Returns the passage's number. Adding the same one again at once stores nothing more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(Passage passage)
    {
        if (!ReferenceEquals(passage, _last))
        {
            _last = passage;
            ulong[] keys = KeysOf(passage);
            _numbers.Expect(keys);
            Span<int> tokens = NewPassage(passage.Length);
            for (int position = 0; position < tokens.Length; position++)
            {
                tokens[position] = NumberOf(keys[position], passage, position);
            }
        }

        return _passages.Count - 1;
    }

    /// <summary>Starts to fetch where a passage lies.</summary>
    public void Expect(int passage) => Prefetch.Of(in CollectionsMarshal.AsSpan(_passages)[passage]);

    /// <summary>Starts to fetch the tokens around a position, for which it must read where their passage lies.</summary>
    public void Expect(int passage, int position)
    {
        ref int first = ref MemoryMarshal.GetReference(TokensOf(passage));
        int last = _passages[passage].Count - 1;
        Prefetch.Of(in Unsafe.Add(ref first, Math.Max(position - UsualReach, 0)));
        Prefetch.Of(in Unsafe.Add(ref first, Math.Max(Math.Min(position + UsualReach, last), 0)));
    }

    public ReadOnlySpan<int> TokensOf(int passage) => _passages[passage];

    public string WordAt(int passage, int position) => _tokens[_passages[passage][position]].Word;

    public Passage Unpack(int passage) => Unpack(TokensOf(passage));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Passage Unpack(ReadOnlySpan<int> tokens)
    {
        bool isTagged = tokens is [int first, ..] && _tokens[first].Tag is not null;
        string[] forms = new string[tokens.Length];
        string[] words = new string[tokens.Length];
        string[]? tags = isTagged ? new string[tokens.Length] : null;
        for (int position = 0; position < tokens.Length; position++)
        {
            (forms[position], words[position], string? tag) = _tokens[tokens[position]];
            tags?[position] = tag!;
        }

        return new Passage(forms, words, tags);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong[] KeysOf(Passage passage)
    {
        ulong[] keys = new ulong[passage.Length];
        for (int position = 0; position < keys.Length; position++)
        {
            ulong form = Keys.Of(passage.Forms[position]);
            keys[position] = passage.Tags is { } tags ? Keys.Combine(form + Keys.Bias, Keys.Of(tags[position])) : form;
        }

        return keys;
    }

    private ArraySegment<int> NewPassage(int length)
    {
        if (_filled + length > _slab.Length)
        {
            _slab = new int[Math.Max(Math.Min(2 * _slab.Length, LargestSlab), length)];
            _filled = 0;
        }

        _passages.Add(new ArraySegment<int>(_slab, _filled, length));
        _filled += length;
        return _passages[^1];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NumberOf(ulong key, Passage passage, int position)
    {
        int number = _numbers.Add(key);
        if (number == _tokens.Count)
        {
            _tokens.Add((passage.Forms[position], passage.Words[position], passage.Tags?[position]));
        }

        return number;
    }
}
