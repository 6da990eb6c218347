using MtPrep.Alignment.Model;
using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Tables;
using MtPrep.Alignment.Words;
using MtPrep.Core.Workers;

namespace MtPrep.Alignment.Training;

/// <summary>
/// Adds a corpus to a saved aligner by incremental EM (Neal and Hinton 1998): the saved counts stand for the old corpus, and each
/// pass counts only the new one. A position model's counts are not saved, so the old and the new are mixed by their tokens.
/// </summary>
internal sealed class AlignerUpdate
{
    /// <summary>The saved counts of each table, over the longer lists of words.</summary>
    private readonly TableCounts[] _counts;

    private readonly IPositionModel? _forward;
    private readonly IPositionModel? _reverse;
    private readonly float _newShare;

    public AlignerUpdate(
        AlignmentModel saved,
        LanguageSample source,
        LanguageSample target,
        BilingualDictionary dictionary,
        Work work
    )
    {
        (WordInventory sourceWords, WordInventory targetWords) = work.Both(
            () => source.AddedTo(saved.Source, dictionary.Entries.SelectMany(entry => entry.Source)),
            () => target.AddedTo(saved.Target, dictionary.Entries.SelectMany(entry => entry.Target))
        );
        _counts = [.. saved.Tables.Select(table => TableCounts.Of(table, sourceWords, targetWords, work))];
        _newShare = 1 - (float)((double)saved.Source.Counts.Sum() / sourceWords.Counts.Sum());
        _forward = saved.Forward?.Positions.Reranked(FormerRanks(saved.Source, sourceWords));
        _reverse = saved.Reverse?.Positions.Reranked(FormerRanks(saved.Target, targetWords));
    }

    /// <summary>The saved aligner, with room for the new words.</summary>
    public AlignmentModel Start(Work work) =>
        AlignmentModel.Of([.. _counts.Select(counts => TranslationTable.From(counts, work))], _forward, _reverse);

    /// <summary>The saved counts, and then a pass's.</summary>
    public CountSource AddSaved(CountSource runs) => label => runs(label).Prepend(PassCounts.RunOf(_counts, label));

    /// <summary>Mixes the saved position models into those that a pass gave.</summary>
    public AlignmentModel Blend(AlignmentModel next) =>
        new(Blend(_forward, next.Forward), Blend(_reverse, next.Reverse));

    private static Func<int, int> FormerRanks(WordInventory saved, WordInventory words)
    {
        Dictionary<int, int> ranks = saved.Profiles.ToDictionary(word => words.Profiles[word.Id].Rank, word => word.Rank);
        return rank => ranks.GetValueOrDefault(rank, int.MaxValue);
    }

    private DirectionalModel? Blend(IPositionModel? saved, DirectionalModel? next) =>
        next is null ? null : next with { Positions = PositionModels.Blend(saved!, next.Positions, _newShare) };
}
