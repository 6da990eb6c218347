using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Core.Files;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Tagging.Taggers;
using MtPrep.Tagging.Training;
using MtPrep.Tagging.Treebanks;

namespace MtPrep.Pipeline.Jobs;

/// <summary>Scores a tagger on a treebank.</summary>
internal sealed partial record TagEvaluateJob : TaggerJob
{
    [Description("The CoNLL-U treebank.")]
    [FilePath]
    [Required]
    public string Input { get; init; } = "";

    public EncodingOptions Reading { get; init; } = new();

    public void Run(Work work)
    {
        using OutputSet outputs = Begin(work);
        List<TaggedSentence> gold = Treebank.Read(Input, work.Monitor, Reading.Encoding);
        Tagger tagger = LoadTagger(work);
        int RightIn(TaggedSentence sentence) =>
            tagger.Tag(sentence.ToPassage(tagger.Rules)).Zip(sentence.Tags).Count(tags => tags.First == tags.Second);

        int words = gold.Sum(sentence => sentence.Tags.Length);
        double accuracy = 100.0 * work.Map(gold, RightIn).Sum() / words;
        outputs[Output].Write(FormattableString.Invariant($"sentences {gold.Count}\nwords {words}\naccuracy {accuracy:0.00}\n"));
        outputs.Commit();
    }
}
