using MtPrep.Alignment.Decoding;
using MtPrep.Core.Errors;
using MtPrep.Models.Context.Learning;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline;

/// <summary>What becomes of a pair. One that is not used for the models has no lot.</summary>
internal readonly record struct Fate(Rejection Verdict, bool IsUsed, Lot Drawn)
{
    public Lot? Lot => IsUsed ? Drawn : null;
}

/// <summary>A pair of the corpus with its links.</summary>
internal sealed record AlignedPair(Sentence Source, Sentence Target, PairAlignment Alignment, Location Location);

/// <summary>The files that hold each pair's text, links and <see cref="Fate"/>.</summary>
internal sealed record AlignedShards(CorpusText Text, ShardFiles Links, ShardFiles Fates)
{
    /// <summary>The way to read a shard's blocks, from any thread.</summary>
    public Func<int, AlignedBlock> Open(int shard)
    {
        (Func<int, TextBlock> text, Func<int, BlockLinks> links, SectionFile fates) = (
            Text.Open(shard),
            BlockLinks.Open(Links, shard),
            Fates.Open(shard)
        );
        return block => new AlignedBlock(text(block), links(block), fates.Read<Fate>(label: 0, block), Text.Tokenized);
    }

    /// <summary>The numbers of the pairs that neither growing nor stopping saw.</summary>
    public IEnumerable<long> TestPairs() =>
        Fates.Values<Fate>(label: 0).Numbered().Where(pair => pair.Item.Lot?.Part == Part.Test).Select(pair => pair.Number);

    public IEnumerable<AlignedPair> PairsAt(IEnumerable<long> numbers) =>
        numbers.Select(new BlockCursor<AlignedBlock>(Text.Layout, Open).Find).Select(found => found.Block[found.Pair]);
}

internal sealed class AlignedBlock(TextBlock text, BlockLinks links, Fate[] fates, bool tokenized)
{
    public TextBlock Text => text;

    public Fate[] Fates => fates;

    public AlignedPair this[int pair] => new(Source(pair), Target(pair), Alignment(pair), text.LocationOf(pair));

    public Sentence Source(int pair) => Sentence.Parse(text.Source(pair), tokenized);

    public Sentence Target(int pair) => Sentence.Parse(text.Target(pair), tokenized);

    /// <summary>A rejected pair keeps its score and loses its links.</summary>
    public PairAlignment Alignment(int pair) =>
        fates[pair].Verdict == Rejection.None ? links[pair] : new([], [], links.Scores[pair]);
}
