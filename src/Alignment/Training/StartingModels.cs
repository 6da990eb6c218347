using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Tables;
using MtPrep.Alignment.Words;
using MtPrep.Core.Workers;
using MtPrep.Text.Corpora;
using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Training;

/// <summary>The models that passes of expectation maximisation start from.</summary>
internal static class StartingModels
{
    /// <summary>With no counts but the dictionary's, a table falls back on spelling and on each word's own frequency.</summary>
    public static AlignmentModel Untrained(
        CorpusSide source,
        CorpusSide target,
        BilingualDictionary dictionary,
        Directions directions,
        TableLimits limits,
        Work work
    )
    {
        WordInventory[] words = work.Map<(CorpusSide Side, IEnumerable<string> More), WordInventory>(
            [
                (source, dictionary.Entries.Select(entry => entry.Source)),
                (target, dictionary.Entries.Select(entry => entry.Target)),
            ],
            language => Inventory(language.Side, language.More)
        );
        DirectionalModel Start() =>
            new(
                TranslationTable.From(
                    TableCounts.Merge(words[0], words[1], dictionary.ToRuns(words[0], words[1]), limits, work),
                    work
                ),
                new Model1()
            );
        DirectionalModel first = Start();
        return directions switch
        {
            Directions.Joint => new AlignmentModel(first, first),
            Directions.Independent => new AlignmentModel(first, Start()),
            Directions.Forward => new AlignmentModel(first, null),
            _ => new AlignmentModel(null, first),
        };
    }

    /// <summary>The same tables under the position model of the next pass.</summary>
    public static AlignmentModel SwitchedTo(this AlignmentModel model, AlignmentMethod method) =>
        new(Switch(model.Forward, method), Switch(model.Reverse, method));

    /// <summary>The vocabulary, which can be large, is copied only if words must be added to it.</summary>
    private static WordInventory Inventory(CorpusSide side, IEnumerable<string> more)
    {
        string[] unseen = [.. more.Where(word => side.Words.Find(word) == Vocabulary.Unknown).Distinct()];
        return unseen.Length == 0
            ? new WordInventory(side.Words, side.Counts)
            : new WordInventory(new Vocabulary(side.Words.Words.Concat(unseen)), [.. side.Counts, .. new long[unseen.Length]]);
    }

    private static DirectionalModel? Switch(DirectionalModel? model, AlignmentMethod method) =>
        model is null || model.Positions.Method == method
            ? model
            : model with
            {
                Positions = PositionModels.Untrained(method, model.Positions),
            };
}
