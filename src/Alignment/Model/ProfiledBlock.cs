using MtPrep.Alignment.Words;
using MtPrep.Text.Corpora;

namespace MtPrep.Alignment.Model;

/// <summary>A block, and what the aligner knows of the word behind each of its ids.</summary>
internal sealed record ProfiledBlock(Block Ids, WordProfile[] Source, WordProfile[] Target)
{
    public int Count => Ids.Count;

    public bool Fits(int pair) => AlignmentModel.Fits(Ids.Source[pair].Length, Ids.Target[pair].Length);
}
