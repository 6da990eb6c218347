using MtPrep.Core.Workers;
using MtPrep.MaxEnt;
using MtPrep.Tagging.Classes;
using MtPrep.Tagging.Taggers;
using MtPrep.Text.Formats;
using MtPrep.Text.Input;

namespace MtPrep.Tagging.Treebanks;

/// <summary>A CoNLL-U file as a whole.</summary>
internal static class Treebank
{
    public static List<TaggedSentence> Read(string path, IMonitor monitor, string? encoding = null)
    {
        using var reader = new ConlluReader(LineReader.Open(path, monitor, encoding), needsTags: true);
        List<TaggedSentence> sentences =
        [
            .. reader.Records().Select(read => read.Sentence).Where(sentence => sentence.Forms.Length > 0),
        ];
        return sentences.Count > 0
            ? sentences
            : throw new InputException($"{InputFile.NameOf(path)}: has no sentences. Give a CoNLL-U treebank.");
    }

    public static Tagger TrainTagger(string path, TaggerOptions options, Work work, WordLabels? classes)
    {
        try
        {
            return TaggerTrainer.Train(Read(path, work.Monitor, options.Encoding), options, work, classes);
        }
        catch (LearningException error)
        {
            throw new InputException($"{InputFile.NameOf(path)}: {error.Message}", error);
        }
    }
}
