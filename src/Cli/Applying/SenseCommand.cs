using System.CommandLine;
using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Cli.Parsing;
using MtPrep.Cli.Streaming;
using MtPrep.Core.Buffers;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Models.Context.Explaining;
using MtPrep.Models.WordSense;
using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Cli.Applying;

internal sealed record SenseOptions : ExplainingOptions
{
    [Description("Show only this word; repeat it for more. By default, every word that has a model.")]
    public IReadOnlyList<string> Word { get; init; } = [];

    [Description("How many renderings of each word to show.")]
    [Range(1, int.MaxValue)]
    public int Top { get; init; } = 3;
}

internal sealed class SenseCommand : JobCommand
{
    private readonly Option<string> _model;
    private readonly Flags<TextOptions> _text;
    private readonly Flags<SenseOptions> _options;
    private readonly Option<string> _output;

    public SenseCommand()
        : base(
            "sense",
            "Show the likely source renderings of words in target text.",
            "mtprep sense --model model.mtprep --word in -i news.en"
        )
    {
        _model = AddModel();
        _text = AddFlags<TextOptions>();
        _options = AddFlags<SenseOptions>();
        _output = AddOutput();
    }

    protected override void Run(ParseResult parsed, Work work)
    {
        TextOptions text = _text.Read(parsed);
        SenseOptions options = _options.Read(parsed);
        var file = ModelBundle.Load(parsed.GetRequiredValue(_model));
        var tokens = TokenRules.For(file, text.Tokenized);
        WordSenseModel model = Load(file, [.. options.Word.Select(word => tokens.Edition.Fold(word))]);
        var streamer = new Streamer("reading senses", parsed.GetValue(_output), work);
        streamer.RunOnSentences(text, tokens, (buffer, sentence) => Write(buffer, sentence, model, options));
    }

    /// <summary>The models of these words, or of all if there are none.</summary>
    private static WordSenseModel Load(ModelBundle file, string[] words)
    {
        WordSenseModel all = file.Require(WordSenseFormat.Part);
        string known = string.Join(' ', all.Words.Select(model => model.Word));
        WordModel Require(string word) =>
            all.Find(word) ?? throw new InputException($"{file.Name}: has no model for '{word}'. Its words are: {known}.");
        return words is [] ? all : new WordSenseModel([.. words.Distinct().Select(Require)]);
    }

    private static void Write(LineBuffer buffer, Sentence sentence, WordSenseModel model, SenseOptions options)
    {
        Passage passage = WordSenseModel.Read(sentence.Words);
        Use[] uses =
        [
            .. from position in Enumerable.Range(0, passage.Length)
            let word = model.Find(passage.Words[position])
            where word is not null
            select new Use(word, position, [.. word.Rank(passage, position).Take(options.Top)]),
        ];
        IEnumerable<Explanation>? explanations = options.Explain
            ? uses.Select(use => use.Model.Explain(passage, use.Position))
            : null;
        if (options.Format == OutputFormat.Jsonl)
        {
            WriteJson(buffer, sentence, uses, explanations);
        }
        else
        {
            buffer.Append(string.Join('\t', uses.Select(Describe))).EndLine();
            ExplanationOutput.Write(buffer, explanations ?? []);
        }
    }

    private static string Describe(Use use) =>
        $"{use.Model.Word}@{use.Position}: {string.Join(", ", use.Renderings.Select(Describe))}";

    private static string Describe(Rendering rendering) =>
        FormattableString.Invariant($"{rendering.Text} {rendering.Probability:0.000}");

    private static void WriteJson(LineBuffer buffer, Sentence sentence, Use[] uses, IEnumerable<Explanation>? explanations) =>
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
            if (explanations is not null)
            {
                ExplanationOutput.Write(json, explanations);
            }
        });

    private sealed record Use(WordModel Model, int Position, Rendering[] Renderings);
}
