using System.CommandLine;
using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Cli.Parsing;
using MtPrep.Cli.Streaming;
using MtPrep.Core.Options;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Tagging.French;
using MtPrep.Tagging.Storage;
using MtPrep.Tagging.Taggers;
using MtPrep.Tagging.Treebanks;
using MtPrep.Text.Tokens;

namespace MtPrep.Cli.Learning;

internal sealed record TagOutputOptions : OptionSet
{
    [Description("word/TAG, CoNLL-U or JSON Lines. By default, CoNLL-U for CoNLL-U input and plain otherwise.")]
    public TagFormat? Format { get; init; }

    [Description("The input is CoNLL-U, as is assumed of a .conllu file.")]
    public bool Conllu { get; init; }

    [Description("Print the N likeliest sequences, each after its probability, between tabs.")]
    [Range(1, 1000)]
    public int? Best { get; init; }
}

internal sealed class TagApplyCommand : JobCommand
{
    private readonly Option<string> _model;
    private readonly Flags<TextOptions> _text;
    private readonly Flags<TagOutputOptions> _options;
    private readonly Option<string> _output;

    public TagApplyCommand()
        : base(
            "apply",
            "Tag text, with the built-in French tagger unless a model is given.",
            "mtprep tag apply --model tagger.mtprep -i news.fr"
        )
    {
        _model = AddModel(required: false);
        _text = AddFlags<TextOptions>();
        _options = AddFlags<TagOutputOptions>();
        _output = AddOutput();
    }

    /// <summary>With no model, the built-in French tagger.</summary>
    public static Tagger LoadTagger(string? modelPath, Work work) =>
        modelPath is null
            ? BuiltInFrench.Train(new TaggerOptions(), work)
            : ModelBundle.Load(modelPath).Require(TaggerFormat.Part);

    protected override void Run(ParseResult parsed, Work work)
    {
        TextOptions text = _text.Read(parsed);
        TagOutputOptions options = _options.Read(parsed);
        bool isNamedConllu = Path.GetFileName(text.Input[0]).Contains(".conllu", StringComparison.OrdinalIgnoreCase);
        bool readsConllu = options.Conllu || isNamedConllu;
        TagFormat format = options.Format ?? (readsConllu && options.Best is null ? TagFormat.Conllu : TagFormat.Plain);
        if (format == TagFormat.Conllu && options.Best is not null)
        {
            throw new ConfigurationException("CoNLL-U holds one tag for each word. With --best, use the plain or jsonl format.");
        }

        Tagger tagger = LoadTagger(parsed.GetValue(_model), work);
        var printer = new TagPrinter(tagger, format, options.Best);
        var streamer = new Streamer("tagging", parsed.GetValue(_output), work);
        if (readsConllu)
        {
            using var reader = text.Open(lines => new ConlluReader(lines, needsTags: false), work.Monitor);
            streamer.Run(reader, printer.Write);
        }
        else
        {
            streamer.RunOnSentences(text, new TokenRules(text.Tokenized, tagger.Edition), printer.Write);
        }
    }
}
