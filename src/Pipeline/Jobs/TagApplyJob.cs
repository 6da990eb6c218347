using System.ComponentModel;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Execution.Stages;
using MtPrep.Pipeline.Reading;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.French;
using MtPrep.Tagging.Storage;
using MtPrep.Tagging.Taggers;
using MtPrep.Tagging.Treebanks;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Jobs;

/// <summary>A sentence for a tagger, and its lines if it came as CoNLL-U.</summary>
internal sealed record SentenceToTag(Sentence Sentence, Tagger Tagger, ConlluSentence? Original = null)
{
    public string[] Tags() => Tagger.Tag(Passage.Of(Sentence));

    public TagSequence[] Likeliest(int count) => Tagger.TagBest(Passage.Of(Sentence), count);
}

/// <summary>A job for a saved tagger, or else for the built-in French one.</summary>
internal abstract partial record TaggerJob : PrintingJob
{
    [Description("The model file.")]
    [FilePath]
    public string? Model { get; init; }

    protected Tagger LoadTagger(Work work) =>
        Model is null ? BuiltInFrench.Train(new TaggerOptions(), work) : ModelBundle.Load(Model).Require(TaggerFormat.Part);
}

/// <summary>Tags text or a treebank.</summary>
internal sealed partial record TagApplyJob : TaggerJob
{
    public TextOptions Text { get; init; } = new();

    [Description("The input is CoNLL-U, as is assumed of a .conllu file.")]
    public bool Conllu { get; init; }

    internal bool ReadsConllu =>
        Conllu || Path.GetFileName(Text.Input[0]).Contains(".conllu", StringComparison.OrdinalIgnoreCase);

    public void Run(Printer<SentenceToTag> print, Work work)
    {
        using OutputSet outputs = Begin(work);
        Tagger tagger = LoadTagger(work);
        TokenRules tokens = tagger.Rules with { Tokenized = Text.Tokenized };
        if (ReadsConllu)
        {
            new BatchLoop<SentenceToTag>("tagging", "lines", work).Printing(outputs[Output], print).Run(
                CorpusReaders.Conllu(Text.Input, Text.Encoding, work.Monitor),
                read => new SentenceToTag(Sentence.Of(read.Sentence.Forms, tokens), tagger, read)
            );
        }
        else
        {
            new Streamer("tagging", outputs[Output], work)
                .AnswerSentences(Text, tokens, (lines, sentence) => print(lines, new SentenceToTag(sentence, tagger)));
        }

        outputs.Commit();
    }
}
