using MtPrep;

namespace Translator;

/// <summary>The simplest translation engine: each word becomes the word that it is most often linked to.</summary>
internal sealed class WordForWordEngine(Dictionary<string, string> translations)
{
    public static async Task<WordForWordEngine> LearnAsync(MtPrepModel model, string corpusPath)
    {
        IAsyncEnumerable<SentencePair> pairs = File.ReadLinesAsync(corpusPath)
            .Select(line => line.ToLowerInvariant().Split(" ||| "))
            .Select(sides => new SentencePair(sides[0], sides[^1]));
        List<(string Source, string Target)> links = await model
            .AlignAsync(pairs)
            .SelectMany(pair =>
                pair.Links.Select(link => (pair.SourceTokens[link.Source].Text, pair.TargetTokens[link.Target].Text))
            )
            .ToListAsync();
        return new WordForWordEngine(
            links
                .GroupBy(link => link.Source)
                .ToDictionary(word => word.Key, word => word.CountBy(link => link.Target).MaxBy(count => count.Value).Key)
        );
    }

    public string Translate(string word) => translations.GetValueOrDefault(word.ToLowerInvariant(), word);
}
