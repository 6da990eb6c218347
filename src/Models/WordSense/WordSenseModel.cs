using MtPrep.MaxEnt.Templates;
using MtPrep.Models.Context.Learning;
using MtPrep.Tagging.Features;

namespace MtPrep.Models.WordSense;

/// <summary>A source word or phrase, <see cref="Renderings.None"/> or <see cref="Renderings.Other"/>, and its probability.</summary>
internal readonly record struct Rendering(string Text, float Probability);

/// <summary>p(source rendering | one target word in context), and each rendering's share whatever the context.</summary>
internal sealed record WordModel(string Word, ContextModel Senses, float[] Shares)
{
    public float[] Predict(Passage target, int position)
    {
        float[] probabilities = new float[Shares.Length];
        Senses.Predict(target, Focus.Item(position), probabilities);
        return probabilities;
    }

    /// <summary>All renderings, likeliest first.</summary>
    public Rendering[] Rank(Passage target, int position) =>
        [
            .. Senses
                .Model.Outcomes.Zip(Predict(target, position), (text, p) => new Rendering(text, p))
                .OrderByDescending(r => r.Probability),
        ];
}

internal sealed class WordSenseModel(IReadOnlyList<WordModel> words)
{
    private readonly Dictionary<string, WordModel> _byWord = words.ToDictionary(model => model.Word);

    public IReadOnlyList<WordModel> Words => words;

    /// <summary>Target text as the models see it, in training and after: folded, and with no tags.</summary>
    public static Passage Read(string[] words) => new(words, words);

    public WordModel? Find(string word) => _byWord.GetValueOrDefault(word);
}
