using System.IO.Hashing;
using MtPrep.Core.Hashing;
using MtPrep.Core.Workers;
using MtPrep.Execution.Caching;
using MtPrep.Execution.Merging;
using MtPrep.Execution.Shards;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Pipeline.Corpus;

/// <summary>What the rules that need no model say of each pair of a corpus.</summary>
/// <param name="Verdicts">A <see cref="CleaningVerdict"/> for each.</param>
/// <param name="Sides">The files of the <see cref="ScreenTask"/>, which have its <see cref="SideHashes"/>.</param>
/// <param name="IsExact">Whether the exact checks were among the rules.</param>
internal sealed record Screening(ShardFiles Verdicts, ShardFiles Sides, bool IsExact)
{
    internal IEnumerable<Screened> Pairs =>
        Verdicts.Values<CleaningVerdict>().Zip(Sides.Values<SideHashes>(ScreenTask.SidesLabel), (verdict, sides) =>
            new Screened(verdict, sides));

    public long Count(CleaningVerdict verdict) =>
        Verdicts.Sections<byte>(ShardFiles.ValuesLabel).Sum(block => (long)block.AsSpan().Count((byte)verdict));

    /// <summary>The same for any settings that give these verdicts, and however the corpus is cut.</summary>
    public ContentKey Digest()
    {
        var hash = new XxHash128();
        foreach (byte[] block in Verdicts.Sections<byte>(ShardFiles.ValuesLabel))
        {
            hash.Append(block);
        }

        return ContentKey.From(hash);
    }
}

/// <summary>read the test sets → [ screen each pair ] → [ find repeats ]. It needs only the text.</summary>
internal sealed class ScreeningStep(Work work, Cache cache, TaskRunner tasks)
{
    /// <summary>The runs of a sweep that share test sets read them once, since one may be a pipe.</summary>
    private (string Paths, SideSet Sides)? _lastExcluded;

    public SideSet ReadExcluded(CleaningOptions options, CorpusOptions corpus)
    {
        string paths = string.Join('\0', options.Exclude);
        if (_lastExcluded?.Paths != paths)
        {
            _lastExcluded = (paths, TestSentences.Read(options.Exclude, corpus, work));
        }

        return _lastExcluded.Value.Sides;
    }

    public Screening Run(Keyed<CorpusText> text, CleaningOptions options, SideSet excluded)
    {
        // The exact checks read inline codes too, which only the names of the text shards stand for.
        var key = ContentKey.Of([text.Key, options, excluded.Key, .. text.Value.Files.Paths]);
        ShardLayout layout = text.Value.Layout;
        ShardFiles screened = cache.Keep(tasks.Run(new ScreenTask(text.Value, options, excluded), key, "checking the pairs"));
        if (!options.Duplicates || layout.Pairs == 0)
        {
            return new Screening(screened, screened, options.Filter);
        }

        var repeats = Repeats.Find(new KeptHashTask(layout, screened), key, tasks);
        ShardFiles verdicts = tasks.RunLight(new DuplicateTask(layout, screened, repeats), key, "cleaning");
        return new Screening(verdicts, screened, options.Filter);
    }
}
