using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using MtPrep.Core.Buffers;
using MtPrep.Corpora.Records;
using MtPrep.Text.Tokens;

namespace MtPrep.Corpora.Blocks;

/// <summary>Tokenises blocks, numbering each one's words without regard to any other. One for each thread.</summary>
internal sealed class BlockEncoder(TokenRules rules)
{
    private readonly List<Token> _tokens = [];
    private readonly List<int> _ids = [];
    private readonly List<string> _words = [];
    private readonly List<ulong> _hashes = [];
    private readonly FormCache<Spelling> _spellings = new(form => new Spelling(rules.Fold(form)));

    /// <summary>Counts the sides encoded, so that the ids of an earlier one go stale without being cleared.</summary>
    private long _sideNumber;

    public EncodedBlock Encode(IReadOnlyList<TextPair> pairs)
    {
        ulong[] hashes = new ulong[pairs.Count];
        EncodedSide source = EncodeSide([.. pairs.Select(pair => pair.Source)], hashes);
        EncodedSide target = EncodeSide([.. pairs.Select(pair => pair.Target)], hashes);
        var summaries = new PairSummary[pairs.Count];
        for (int pair = 0; pair < summaries.Length; pair++)
        {
            summaries[pair] = new PairSummary(hashes[pair], source.Sentences[pair].Length, target.Sentences[pair].Length);
        }

        return new EncodedBlock(source, target, summaries);
    }

    /// <summary>Each line's hash goes on from the one that <paramref name="hashes"/> holds for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private EncodedSide EncodeSide(string[] lines, ulong[] hashes)
    {
        _sideNumber++;
        _ids.Clear();
        _words.Clear();
        int[] starts = new int[lines.Length + 1];
        for (int line = 0; line < lines.Length; line++)
        {
            hashes[line] = AddLine(lines[line], seed: hashes[line]);
            starts[line + 1] = _ids.Count;
        }

        return new EncodedSide(new Rows<int>([.. _ids], starts), [.. _words]);
    }

    /// <summary>Adds the ids of a line's words, and returns its hash.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong AddLine(string line, ulong seed)
    {
        Tokenizer.Split(line, rules, _tokens);
        ReadOnlySpan<Token> tokens = CollectionsMarshal.AsSpan(_tokens);
        CollectionsMarshal.SetCount(_hashes, tokens.Length);
        Span<ulong> hashes = CollectionsMarshal.AsSpan(_hashes);
        for (int i = 0; i < tokens.Length; i++)
        {
            hashes[i] = _spellings.Expect(tokens[i].In(line));
        }

        for (int i = 0; i < tokens.Length; i++)
        {
            hashes[i] = Add(ref _spellings.Get(tokens[i].In(line), key: hashes[i]));
        }

        return XxHash3.HashToUInt64(MemoryMarshal.AsBytes(hashes), (long)seed);
    }

    /// <summary>Adds a word's id, and returns its hash.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Add(ref Spelling spelling)
    {
        if (spelling.SideNumber != _sideNumber)
        {
            spelling.SideNumber = _sideNumber;
            spelling.Id = _words.Count;
            _words.Add(spelling.Word);
        }

        _ids.Add(spelling.Id);
        return spelling.Hash;
    }

    /// <summary>A spelling's folded word, and its id in the last side that had it.</summary>
    private struct Spelling(string word)
    {
        public readonly string Word = word;
        public readonly ulong Hash = XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(word));
        public long SideNumber;
        public int Id;
    }
}
