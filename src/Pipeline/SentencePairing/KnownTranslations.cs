using MtPrep.Alignment.Model;
using MtPrep.Alignment.Sentences;
using MtPrep.Alignment.Training;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Streams;
using MtPrep.Pipeline.Loading;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.SentencePairing;

/// <summary>What a user's dictionary and model say about words.</summary>
internal static class KnownTranslations
{
    private const int MostForOneWord = 3;
    private const float LeastProbability = 0.1f;

    /// <summary>In links. A word that was seen once shares its link among the words that happened to stand near it.</summary>
    private const float LeastCount = 1.5f;

    public static KnownTranslation[] Read(PairingOptions options, IMonitor monitor) =>
    [
        .. options.Dictionary is null ? [] : InDictionary(options.Dictionary, monitor),
        .. options.Model is null ? [] : InAligner(LoadedModel.Load(options.Model, tokenized: false).Aligner.Model),
    ];

    private static IEnumerable<KnownTranslation> InDictionary(string path, IMonitor monitor)
    {
        using PeekableStream text = InputFile.OpenText(path, monitor);
        return BilingualDictionary.Read(text, TokenRules.ForNewModel(tokenized: false), monitor).Entries
            .Select(
                entry => new KnownTranslation(string.Join(' ', entry.Source), string.Join(' ', entry.Target), Probability: 1)
            );
    }

    private static IEnumerable<KnownTranslation> InAligner(AlignmentModel model) =>
        Lexicon.Entries(model)
            .Where(entry => entry.TargetGivenSource >= LeastProbability && entry.Count >= LeastCount)
            .GroupBy(entry => entry.Source)
            .SelectMany(entries => entries.Take(MostForOneWord))
            .Select(entry => new KnownTranslation(entry.Source, entry.Target, entry.TargetGivenSource));
}
