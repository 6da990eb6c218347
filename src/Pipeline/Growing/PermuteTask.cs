using MtPrep.Core.Buffers;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Blocks;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.Models.Reordering;
using MtPrep.Pipeline.Corpus;
using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Growing;

/// <summary>Copies a <see cref="WordShard"/> with its source sentences reordered, and notes the order of each.</summary>
internal sealed record PermuteTask(ShardLayout Layout, ShardFiles Words, IReorderer Model) : ShardTask(Layout)
{
    /// <summary>For each block, the former position of every word, in rows like those of the sentences.</summary>
    public const int OrdersLabel = WordShard.FirstFreeLabel;

    internal override string Name => "orders";

    public static int[] OrderOf(string[] words, IReorderer model)
    {
        var sentence = Sentence.Of(words, TokenRules.Spaced);
        return model.Reorder(sentence, Passage.Of(sentence)).Permutation(words.Length);
    }

    protected override void Fill(int shard, SectionWriter result, ProgressCounter progress, Work work)
    {
        SectionFile file = Words.Open(shard);
        string[] words = WordList.Source.Map(file, word => word.ToString(), work);
        void Write((Block Block, Rows<int> Orders, PairSummary[] Summaries) permuted)
        {
            WordShard.AddBlock(result, permuted.Block, permuted.Summaries);
            var orders = new PartWriter();
            orders.Rows(permuted.Orders);
            result.Add(OrdersLabel, orders);
        }

        (Block, Rows<int>, PairSummary[]) Permute(int number)
        {
            Block block = WordShard.Read(file, number);
            var sentences = new RowsBuilder<int>();
            var orders = new RowsBuilder<int>();
            for (int pair = 0; pair < block.Count; pair++)
            {
                int[] ids = [.. block.Source[pair]];
                int[] order = OrderOf(Array.ConvertAll(ids, id => words[id]), Model);
                sentences.AddRow(Array.ConvertAll(order, token => ids[token]));
                orders.AddRow(order);
            }

            return (
                block with { Source = sentences.Build() },
                orders.Build(),
                file.Read<PairSummary>(WordShard.SummariesLabel, number)
            );
        }

        ForBlocks(shard, Permute, Write, progress, work);
        WordList.Source.Copy(file, result);
        WordList.Target.Copy(file, result);
    }
}
