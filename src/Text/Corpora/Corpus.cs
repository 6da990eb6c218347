namespace MtPrep.Text;

/// <summary>A parallel corpus as integer ids. Shards are encoded apart, on any thread, then appended in order.</summary>
internal sealed class Corpus
{
    private readonly List<Shard> _shards = [];

    public CorpusSide Source { get; } = new();

    public CorpusSide Target { get; } = new();

    public IReadOnlyList<Shard> Shards => _shards;

    public long PairCount { get; private set; }

    /// <summary>Tokenises at most <see cref="Shard.Size"/> pairs, numbering their words without regard to any other shard.</summary>
    public static EncodedShard Encode(IReadOnlyList<TextPair> pairs, bool tokenized, bool keepText) => new(
        EncodeSide(pairs.Select(pair => pair.Source), tokenized),
        EncodeSide(pairs.Select(pair => pair.Target), tokenized),
        keepText ? new PackedPairs(pairs) : null);

    public void Append(EncodedShard shard)
    {
        _shards.Add(new Shard(Source.Adopt(shard.Source), Target.Adopt(shard.Target), shard.Text));
        PairCount += shard.Source.Sentences.Count;
    }

    private static EncodedSide EncodeSide(IEnumerable<string> lines, bool tokenized)
    {
        var forms = new Vocabulary();
        var tokens = new List<Token>();
        var sentences = new RowsBuilder<int>();
        foreach (string line in lines)
        {
            Tokenizer.Split(line, tokenized, tokens);
            foreach (Token token in tokens)
            {
                sentences.Add(forms.Add(token.In(line)));
            }

            sentences.EndRow();
        }

        return new EncodedSide(sentences.Build(), [.. forms.Words.Select(Characters.Fold)]);
    }
}

internal sealed record EncodedShard(EncodedSide Source, EncodedSide Target, PackedPairs? Text);

/// <summary>Sentences as indices into <paramref name="Words"/>.</summary>
internal sealed record EncodedSide(Rows<int> Sentences, string[] Words);
