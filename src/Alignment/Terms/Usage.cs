using MtPrep.Alignment.Words;
using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Terms;

/// <summary>How one language of a corpus uses its words, as a sample shows. Safe to share between threads.</summary>
internal sealed class Usage
{
    private readonly WordInventory _inventory;
    private readonly TokenRules _tokens;
    private readonly Vocabulary _words;
    private readonly WordUse[] _uses;

    /// <summary>The corpus is <paramref name="scale"/> times as long as the sample.</summary>
    public Usage(WordSample sample, float scale, WordInventory inventory, TokenRules tokens)
    {
        WordUse[] words = [.. sample.Words.Words.Select(word => new WordUse(word))];
        double[] spreads = sample.Spreads();
        float[] function = FunctionWords.In(sample, words, spreads);
        NounSigns[] signs = new Nouns(sample, function).Signs(words);
        (_inventory, _tokens, _words) = (inventory, tokens, sample.Words);
        _uses =
        [
            .. words.Select((word, id) => word with
            {
                Function = function[id],
                Frequency = (float)sample.Counts[id] / sample.Length,
                Uses = scale * sample.Counts[id],
                Spread = (float)spreads[id],
                IsUsuallySmall = sample.IsUsuallySmall(id),
                Signs = signs[id],
            }),
        ];
    }

    public TermSentence Parse(string text)
    {
        var sentence = new GroupedSentence(Sentence.Parse(text, _tokens), _inventory);
        return new TermSentence(sentence, Array.ConvertAll(sentence.Words, Of), _uses[WordSample.End]);
    }

    private WordUse Of(string word) => _words.Find(word) is not Vocabulary.Unknown and int id ? _uses[id] : new WordUse(word);
}
