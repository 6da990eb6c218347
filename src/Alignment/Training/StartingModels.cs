using MtPrep.Alignment.Model;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Tables;
using MtPrep.Alignment.Words;
using MtPrep.Core.Workers;

namespace MtPrep.Alignment.Training;

/// <summary>The models that passes of expectation maximisation start from.</summary>
internal static class StartingModels
{
    /// <summary>With no counts but the dictionary's, a table falls back on spelling and on each word's own frequency.</summary>
    public static AlignmentModel Untrained(
        LanguageSample source,
        LanguageSample target,
        BilingualDictionary dictionary,
        Directions directions,
        TableLimits limits,
        Work work
    )
    {
        (WordInventory sourceWords, WordInventory targetWords) = work.Both(
            () => source.ToInventory(dictionary.Entries.SelectMany(entry => entry.Source)),
            () => target.ToInventory(dictionary.Entries.SelectMany(entry => entry.Target))
        );
        CountSource runs = dictionary.ToRuns(sourceWords, targetWords);
        TranslationTable NewTable() =>
            TranslationTable.From(TableCounts.Merge(sourceWords, targetWords, runs, limits, work), work);
        return AlignmentModel.Of(
            directions == Directions.Independent ? [NewTable(), NewTable()] : [NewTable()],
            forward: directions == Directions.Reverse ? null : new Model1(),
            reverse: directions == Directions.Forward ? null : new Model1()
        );
    }

    /// <summary>The same tables under the position model of the next pass.</summary>
    public static AlignmentModel SwitchedTo(this AlignmentModel model, AlignmentMethod method)
    {
        IPositionModel? Switch(IPositionModel? positions) =>
            positions is null || positions.Method == method ? positions : PositionModels.Untrained(method, positions);
        return AlignmentModel.Of([.. model.Tables], Switch(model.Forward?.Positions), Switch(model.Reverse?.Positions));
    }
}
