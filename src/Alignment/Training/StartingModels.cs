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
        DirectionalModel Start()
        {
            CountSource runs = dictionary.ToRuns(sourceWords, targetWords);
            TableCounts counts = TableCounts.Merge(sourceWords, targetWords, runs, limits, work);
            return new DirectionalModel(TranslationTable.From(counts, work), new Model1());
        }

        DirectionalModel first = Start();
        return directions switch
        {
            Directions.Joint => new AlignmentModel(first, first),
            Directions.Independent => new AlignmentModel(first, Start()),
            Directions.Forward => new AlignmentModel(first, Reverse: null),
            _ => new AlignmentModel(Forward: null, first),
        };
    }

    /// <summary>The same tables under the position model of the next pass.</summary>
    public static AlignmentModel SwitchedTo(this AlignmentModel model, AlignmentMethod method) =>
        new(Switch(model.Forward, method), Switch(model.Reverse, method));

    private static DirectionalModel? Switch(DirectionalModel? model, AlignmentMethod method)
    {
        if (model is null || model.Positions.Method == method)
        {
            return model;
        }

        return model with { Positions = PositionModels.Untrained(method, model.Positions) };
    }
}
