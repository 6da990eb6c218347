using Microsoft.Extensions.DependencyInjection;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Terms;
using MtPrep.Core.Hashing;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Memory;
using MtPrep.Execution.Shards;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Loading;
using MtPrep.Pipeline.Reading;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.Storage;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Jobs;

/// <summary>read → leave out repeats and untranslated copies → with no model, train an aligner → an extractor of terms.</summary>
internal static class CorpusTerms
{
    /// <summary>A repeated heading is no more of a term for it. A pair with a wrong number still translates its terms.</summary>
    private static readonly CleaningOptions Cleaning =
        new() { Duplicates = true, Filter = true, Ignore = ["number,currency,address,placeholder,tag,repetition"] };

    /// <summary>The result reads the corpus from the disk, so it lives only as long as the <paramref name="steps"/>.</summary>
    public static TermExtractor ExtractorOf(
        IEnumerable<TextPair> pairs, CorpusOptions corpus, LoadedModel? saved, IServiceProvider steps)
    {
        var work = steps.GetRequiredService<Work>();
        TokenRules tokens = saved?.Tokens ?? TokenRules.ForNewModel(corpus.Tokenized);
        Keyed<CorpusText> text = steps.GetRequiredService<ReadingStep>().Run(pairs, tokens);
        Screening screening = steps.GetRequiredService<ScreeningStep>().Run(text, Cleaning, SideSet.Of([]));
        if (screening.Count(CleaningVerdict.Kept) == 0)
        {
            throw UnusablePairs.NoneLeft(corpus);
        }

        var request = new AlignerRequest(new AlignmentOptions()) { KeepsText = true };
        LoadedModel model =
            saved ?? request.LearnFrom(steps.GetRequiredService<CorpusStep>().Run(text, screening, corpus), steps);

        // What follows keeps many small objects, which make each collection slow.
        MemoryGuard.CollectRarely();
        MemoryGuard.Collect();
        return new TermExtractor(model.Aligner.Model, tokens, KeptBlocks(text.Value, screening), work)
        {
            Tags = saved?.File.Find(TaggerFormat.Part) is { } tagger && tagger.Model.Outcomes.Contains(TagPattern.Noun)
                ? new TagPattern(sentence => tagger.Tag(Passage.Of(sentence)), tokens)
                : null,
        };
    }

    private static PairBlocks KeptBlocks(CorpusText text, Screening screening)
    {
        Func<TextPair[]>[] blocks =
        [
            .. from shard in text.Layout.Shards()
               let read = text.Open(shard)
               let verdicts = screening.Verdicts.Open(shard)
               from block in text.Layout.BlocksOf(shard)
               select new Func<TextPair[]>(() => KeptIn(block, read, verdicts)),
        ];
        return new PairBlocks(blocks.Length, block => blocks[block]());
    }

    private static TextPair[] KeptIn(int block, BlockReader<TextBlock> read, SectionFile verdictFile)
    {
        TextBlock text = read(block);
        CleaningVerdict[] verdicts = verdictFile.Read<CleaningVerdict>(ShardFiles.ValuesLabel, block);
        return [.. Enumerable.Range(0, text.Count).Where(at => verdicts[at] == CleaningVerdict.Kept).Select(at => text[at])];
    }
}
