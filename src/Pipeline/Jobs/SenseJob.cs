using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Execution.Stages;
using MtPrep.Models.WordSense;
using MtPrep.Pipeline.Loading;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Jobs;

internal readonly record struct SensedLine(Sentence Sentence, RankedWord[] Uses);

/// <summary>Gives the likely source renderings of words in target text.</summary>
internal sealed partial record SenseJob : ModelJob
{
    public TextOptions Text { get; init; } = new();

    [Description("Show only this word; repeat it for more. By default, every word that has a model.")]
    public IReadOnlyList<string> Word { get; init; } = [];

    [Description("How many renderings of each word to show.")]
    [Range(1, int.MaxValue)]
    public int Top { get; init; } = 3;

    public void Run(Printer<SensedLine> print, Work work)
    {
        using OutputSet outputs = Begin(work);
        var model = LoadedModel.Load(Model, Text.Tokenized);
        WordSenseModel senses = Word.Count == 0 ? model.Senses : Chosen(model);
        new Streamer("reading senses", outputs[Output], work)
            .AnswerSentences(Text, model.Tokens, (lines, sentence) => print(lines, new(sentence, senses.UsesIn(sentence, Top))));
        outputs.Commit();
    }

    private WordSenseModel Chosen(LoadedModel model)
    {
        string known = string.Join(' ', model.Senses.Words.Select(sense => sense.Word));
        WordModel Require(string word) =>
            model.Senses.Find(word) ?? throw new InputException($"{Model}: has no model for '{word}'. Its words are: {known}.");
        return new WordSenseModel([.. Word.Select(model.Tokens.Fold).Distinct().Select(Require)]);
    }
}
