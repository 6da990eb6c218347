using System.CommandLine;
using MtPrep.Cli.Parsing;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Tagging.Taggers;
using MtPrep.Tagging.Training;
using MtPrep.Tagging.Treebanks;

namespace MtPrep.Cli.Learning;

internal sealed class TagEvaluateCommand : JobCommand
{
    private readonly Option<string> _model;
    private readonly Option<string> _input;
    private readonly Option<string> _output;
    private readonly Flags<EncodingOptions> _reading;

    public TagEvaluateCommand()
        : base(
            "evaluate",
            "Score a tagger, or the built-in French one, on a treebank.",
            "mtprep tag evaluate --model tagger.mtprep -i dev.conllu"
        )
    {
        _model = AddModel(required: false);
        _input = AddFile("--input", "The CoNLL-U treebank.", required: true);
        _input.Aliases.Add("-i");
        _output = AddOutput();
        _reading = AddFlags<EncodingOptions>();
    }

    protected override void Run(ParseResult parsed, Work work)
    {
        List<TaggedSentence> gold = Treebank.Read(parsed.GetRequiredValue(_input), work.Monitor, _reading.Read(parsed).Encoding);
        Tagger tagger = TagApplyCommand.LoadTagger(parsed.GetValue(_model), work);
        int RightIn(TaggedSentence sentence) =>
            tagger.Tag(sentence.ToPassage(tagger.Edition)).Zip(sentence.Tags).Count(tags => tags.First == tags.Second);

        int words = gold.Sum(sentence => sentence.Tags.Length);
        double accuracy = 100.0 * work.Map(gold, RightIn).Sum() / words;
        string lines = FormattableString.Invariant($"sentences {gold.Count}\nwords {words}\naccuracy {accuracy:0.00}\n");
        OutputFile.WriteAll(parsed.GetValue(_output), lines);
    }
}
