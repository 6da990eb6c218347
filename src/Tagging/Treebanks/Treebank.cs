using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;
using MtPrep.MaxEnt.Events;
using MtPrep.Tagging.Classes;
using MtPrep.Tagging.Taggers;
using MtPrep.Tagging.Training;

namespace MtPrep.Tagging.Treebanks;

/// <summary>A CoNLL-U file as a whole.</summary>
internal static class Treebank
{
    public static List<TaggedSentence> Read(string path, IMonitor monitor, string? encoding = null)
    {
        using var lines = LineReader.Open(path, monitor, encoding);
        return Read(lines);
    }

    /// <summary>Reads <paramref name="lines"/> to their end, and leaves them for the caller to close.</summary>
    public static Tagger TrainTagger(LineReader lines, TaggerOptions options, Work work, WordLabels? classes)
    {
        try
        {
            return TaggerTrainer.Train(Read(lines), options, work, classes);
        }
        catch (LearningException error)
        {
            throw new InputException($"{lines.Location.File}: {error.Message}", error);
        }
    }

    private static List<TaggedSentence> Read(LineReader lines)
    {
        List<TaggedSentence> sentences = ConlluReader.Read(lines, needsTags: true)
            .Select(record => record.Sentence)
            .Where(sentence => sentence.Forms.Length > 0)
            .ToList();
        if (sentences.Count == 0)
        {
            throw new InputException($"{lines.Location.File}: has no sentences. Give a CoNLL-U treebank.");
        }

        return sentences;
    }
}
