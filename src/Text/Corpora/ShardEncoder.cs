using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MtPrep.Text;

internal sealed record EncodedShard(EncodedSide Source, EncodedSide Target, PackedPairs? Text);

/// <summary>Sentences as indices into <paramref name="Words"/>, which are in order of first appearance and may repeat.</summary>
internal sealed record EncodedSide(Rows<int> Sentences, string[] Words);

/// <summary>Tokenises shards, numbering each one's words without regard to any other. One for each thread.</summary>
internal sealed class ShardEncoder(bool tokenized, bool keepText)
{
    private readonly List<Token> _tokens = [];
    private readonly List<int> _ids = [];
    private readonly List<string> _words = [];

    // Each spelling is folded once, and remembers its number in the last run of lines that had it.
    private readonly FormCache<(string Word, long Run, int Id)> _known = new(form => (Characters.Fold(form), 0, 0));
    private long _run;

    public EncodedShard Encode(IReadOnlyList<TextPair> pairs) =>
        new(
            Encode([.. pairs.Select(pair => pair.Source)]),
            Encode([.. pairs.Select(pair => pair.Target)]),
            keepText ? new PackedPairs(pairs) : null
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private EncodedSide Encode(string[] lines)
    {
        _run++;
        _ids.Clear();
        _words.Clear();
        int[] starts = new int[lines.Length + 1];
        for (int line = 0; line < lines.Length; starts[++line] = _ids.Count)
        {
            Tokenizer.Split(lines[line], tokenized, _tokens);
            foreach (Token token in CollectionsMarshal.AsSpan(_tokens))
            {
                _ids.Add(IdOf(token.In(lines[line])));
            }
        }

        return new EncodedSide(new Rows<int>([.. _ids], starts), [.. _words]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int IdOf(ReadOnlySpan<char> text)
    {
        ref (string Word, long Run, int Id) known = ref _known.Get(text);
        if (known.Run != _run)
        {
            (known.Run, known.Id) = (_run, _words.Count);
            _words.Add(known.Word);
        }

        return known.Id;
    }
}
