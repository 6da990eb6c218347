using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Core.Buffers;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Tagging.Classes;
using MtPrep.Tagging.French;
using MtPrep.Tagging.Storage;
using MtPrep.Tagging.Taggers;
using MtPrep.Tagging.Treebanks;
using MtPrep.Text.Corpora;
using MtPrep.Text.Formats;
using MtPrep.Text.Input;

namespace MtPrep.Pipeline;

internal sealed record TagTrainingOptions : TaggerOptions
{
    [Description("The CoNLL-U treebank; standard input by default.")]
    [FilePath]
    public string Input { get; init; } = InputFile.StandardInput;

    [Description("Untagged text in the same language, from which word classes are learned as further features.")]
    [FilePath]
    public string? Text { get; init; }
}

internal enum TagFormat
{
    Plain,
    Conllu,
    Jsonl,
}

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

/// <summary>
/// <c>tag train</c>, <c>tag apply</c> and <c>tag evaluate</c>. With no model, the built-in French tagger is used.
/// </summary>
internal sealed class TagJob(Work work)
{
    public void Train(TagTrainingOptions options, string savePath)
    {
        using var saved = OutputFile.Create(savePath);
        Tagger tagger = Treebank.TrainTagger(
            options.Input,
            options,
            work,
            options.Text is null ? null : LearnClasses(options.Text, options.Encoding)
        );
        ModelBundle
            .Create("tag train", "a treebank", ConfigFile.Format(options, portable: true))
            .With(TaggerFormat.Part, tagger)
            .WriteTo(saved);
        saved.Commit();
    }

    public void Apply(string? modelPath, TextOptions text, TagOutputOptions options, string? output)
    {
        bool readsConllu =
            options.Conllu || Path.GetFileName(text.Input[0]).Contains(".conllu", StringComparison.OrdinalIgnoreCase);
        TagFormat format = options.Format ?? (readsConllu && options.Best is null ? TagFormat.Conllu : TagFormat.Plain);
        if (format == TagFormat.Conllu && options.Best is not null)
        {
            throw new ConfigurationException("CoNLL-U holds one tag for each word. With --best, use the plain or jsonl format.");
        }

        var writer = new TagOutput(Load(modelPath), format, options.Best);
        if (!readsConllu)
        {
            Filter.Run(text, output, writer.Write, "tagging", work);
            return;
        }

        using IRecordReader<ConlluSentence> reader = text.Open(lines => new ConlluReader(lines, needsTags: false), work.Monitor);
        Filter.Run(reader, output, writer.Write, "tagging", work);
    }

    public void Evaluate(string? modelPath, string treebank, string? encoding, string? output)
    {
        List<TaggedSentence> gold = Treebank.Read(treebank, work.Monitor, encoding);
        Tagger tagger = Load(modelPath);
        int right = work.Map(gold, sentence =>
                tagger.Tag(sentence.ToPassage()).Zip(sentence.Tags).Count(tag => tag.First == tag.Second)
            )
            .Sum();
        int words = gold.Sum(sentence => sentence.Tags.Length);
        OutputFile.WriteAll(
            output,
            FormattableString.Invariant($"sentences {gold.Count}\nwords {words}\naccuracy {100.0 * right / words:0.00}\n")
        );
    }

    private Tagger Load(string? modelPath) =>
        modelPath is null ? BuiltInFrench.Train(new TaggerOptions(), work) : ModelBundle.Load(modelPath).Require(TaggerFormat.Part);

    private WordLabels LearnClasses(string path, string? encoding)
    {
        using var lines = LineReader.Open(path, work.Monitor, encoding);
        (var words, var encoder) = (new CorpusSide(), new BlockEncoder(tokenized: false));
        Rows<int>[] blocks =
        [
            .. lines
                .ReadLines()
                .Select(line => new TextPair(line, "", default))
                .Chunk(Block.Size)
                .Select(block => words.Adopt(encoder.Encode(block).Source)),
        ];
        return ClassLearner.Learn(
            words,
            every => blocks.Where((_, index) => index % every == 0),
            new ClassOptions().Count,
            work.Cancellation
        );
    }
}
