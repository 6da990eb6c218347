using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using MtPrep.Core.Buffers;
using MtPrep.Text.Tokens;

namespace MtPrep.Text.Corpora;

/// <summary>A pair's lengths, and a hash of its folded words that does not depend on the rest of the corpus.</summary>
internal readonly record struct PairSummary(ulong Hash, int SourceWords, int TargetWords);

internal sealed record EncodedBlock(EncodedSide Source, EncodedSide Target, PairSummary[] Summaries);

/// <summary>Sentences as indices into <paramref name="Words"/>, which are in order of first appearance and may repeat.</summary>
internal sealed record EncodedSide(Rows<int> Sentences, string[] Words);

/// <summary>Tokenises blocks, numbering each one's words without regard to any other. One for each thread.</summary>
internal sealed class BlockEncoder(bool tokenized)
{
    private readonly List<Token> _tokens = [];
    private readonly List<int> _ids = [];
    private readonly List<string> _words = [];
    private readonly List<ulong> _wordHashes = [];

    // Each spelling is folded once, and remembers its number in the last run of lines that had it.
    private readonly FormCache<Spelling> _known = new(form => new Spelling(Characters.Fold(form)));
    private long _run;

    public EncodedBlock Encode(IReadOnlyList<TextPair> pairs)
    {
        ulong[] hashes = new ulong[pairs.Count];
        EncodedSide source = Encode([.. pairs.Select(pair => pair.Source)], hashes);
        EncodedSide target = Encode([.. pairs.Select(pair => pair.Target)], hashes);
        return new EncodedBlock(
            source,
            target,
            [
                .. hashes.Select(
                    (hash, pair) => new PairSummary(hash, source.Sentences[pair].Length, target.Sentences[pair].Length)
                ),
            ]
        );
    }

    /// <summary>Each line's hash goes on from the one that <paramref name="hashes"/> holds for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private EncodedSide Encode(string[] lines, ulong[] hashes)
    {
        _run++;
        _ids.Clear();
        _words.Clear();
        int[] starts = new int[lines.Length + 1];
        for (int line = 0; line < lines.Length; starts[++line] = _ids.Count)
        {
            _wordHashes.Clear();
            Tokenizer.Split(lines[line], tokenized, _tokens);
            foreach (Token token in CollectionsMarshal.AsSpan(_tokens))
            {
                Add(ref _known.Get(token.In(lines[line])));
            }

            hashes[line] = XxHash3.HashToUInt64(
                MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_wordHashes)),
                (long)hashes[line]
            );
        }

        return new EncodedSide(new Rows<int>([.. _ids], starts), [.. _words]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(ref Spelling known)
    {
        if (known.Run != _run)
        {
            (known.Run, known.Id) = (_run, _words.Count);
            _words.Add(known.Word);
        }

        _ids.Add(known.Id);
        _wordHashes.Add(known.Hash);
    }

    private struct Spelling(string word)
    {
        public readonly string Word = word;
        public readonly ulong Hash = XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(word));
        public long Run;
        public int Id;
    }
}
