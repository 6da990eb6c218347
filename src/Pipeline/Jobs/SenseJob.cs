using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Core.Buffers;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.MaxEnt.Templates;
using MtPrep.Models.WordSense;
using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline;

internal sealed record SenseOutputOptions : ExplainingOptions
{
    [Description("Show only this word; repeat it for more. By default, every word that has a model.")]
    public IReadOnlyList<string> Word { get; init; } = [];

    [Description("How many renderings of each word to show.")]
    [Range(1, int.MaxValue)]
    public int Top { get; init; } = 3;
}

/// <summary><c>sense</c>: the likely source renderings of each modelled word of a target text.</summary>
internal sealed class SenseJob(Work work)
{
    public void Run(string modelPath, TextOptions text, SenseOutputOptions options, string? output)
    {
        WordSenseModel all = ModelBundle.Load(modelPath).Require(Parts.WordSense);
        WordSenseModel model =
            options.Word.Count == 0
                ? all
                : new([
                    .. options
                        .Word.Select(Characters.Fold)
                        .Distinct()
                        .Select(word =>
                            all.Find(word)
                            ?? throw new InputException(
                                $"{modelPath}: has no model for '{word}'. Its words are: {string.Join(' ', all.Words.Select(known => known.Word))}."
                            )
                        ),
                ]);
        Filter.Run(text, output, (buffer, sentence) => Write(buffer, sentence, model, options), "reading senses", work);
    }

    private static void Write(LineBuffer buffer, Sentence sentence, WordSenseModel model, SenseOutputOptions options)
    {
        Passage passage = WordSenseModel.Read(sentence.Words);
        var uses =
            from position in Enumerable.Range(0, passage.Length)
            let word = model.Find(passage.Words[position])
            where word is not null
            select (Position: position, Model: word, Renderings: word.Rank(passage, position).Take(options.Top));
        IEnumerable<Explanation> explanations =
            from use in uses
            where options.Explain
            let best = use.Renderings.First().Text
            select Explanation.Of(
                $"{use.Model.Word}@{use.Position} as “{best}”",
                use.Model.Senses,
                passage,
                Focus.Item(use.Position),
                use.Model.Senses.Model.Outcomes.ToList().IndexOf(best)
            );
        if (options.Format == OutputFormat.Plain)
        {
            buffer
                .Append(
                    string.Join(
                        '\t',
                        uses.Select(use =>
                            $"{use.Model.Word}@{use.Position}: {string.Join(", ", use.Renderings.Select(Describe))}"
                        )
                    )
                )
                .EndLine();
            Explanation.Write(buffer, explanations);
            return;
        }

        buffer.AppendJson(json =>
        {
            json.WriteString("text", sentence.Text);
            json.WriteTokens(sentence);
            json.WriteObjects("senses", uses, use =>
            {
                json.WriteString("word", use.Model.Word);
                json.WriteNumber("position", use.Position);
                json.WriteObjects("renderings", use.Renderings, rendering =>
                {
                    json.WriteString("text", rendering.Text);
                    json.WriteRounded("probability", rendering.Probability);
                });
            });
            if (options.Explain)
            {
                Explanation.Write(json, explanations);
            }
        });
    }

    private static string Describe(Rendering rendering) =>
        FormattableString.Invariant($"{rendering.Text} {rendering.Probability:0.000}");
}
