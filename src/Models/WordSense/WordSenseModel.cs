using MtPrep.MaxEnt.Templates;
using MtPrep.Models.Context.Explaining;
using MtPrep.Models.Context.Learning;
using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.WordSense;

/// <summary>A source word or phrase, <c>&lt;none&gt;</c> or <c>&lt;other&gt;</c>, and its probability.</summary>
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
    public Rendering[] Rank(Passage target, int position)
    {
        IEnumerable<Rendering> all = Senses.Model.Outcomes.Zip(Predict(target, position), (text, p) => new Rendering(text, p));
        return [.. all.OrderByDescending(rendering => rendering.Probability)];
    }

    /// <summary>Why the likeliest rendering is so.</summary>
    public Explanation Explain(Passage target, int position)
    {
        float[] probabilities = Predict(target, position);
        int best = Array.IndexOf(probabilities, probabilities.Max());
        string decision = $"{Word}@{position} as “{Senses.Model.Outcomes[best]}”";
        return Explanation.Of(decision, Senses, new Example(target, Focus.Item(position), best));
    }
}

/// <summary>A word of a sentence that has a model, and its renderings there, likeliest first.</summary>
internal sealed record RankedWord(WordModel Model, Passage Passage, int Position, Rendering[] Renderings)
{
    public Explanation Explain() => Model.Explain(Passage, Position);
}

internal sealed class WordSenseModel(IReadOnlyList<WordModel> words)
{
    private readonly Dictionary<string, WordModel> _byWord = words.ToDictionary(model => model.Word);

    public IReadOnlyList<WordModel> Words => words;

    /// <summary>Target text as the models see it, in training and after: folded, and with no tags.</summary>
    public static Passage Read(string[] words) => new(words, words);

    public WordModel? Find(string word) => _byWord.GetValueOrDefault(word);

    public RankedWord[] UsesIn(Sentence target, int mostRenderings = int.MaxValue)
    {
        Passage passage = Read(target.Words);
        return
        [
            .. from position in Enumerable.Range(0, passage.Length)
               let word = Find(passage.Words[position])
               where word is not null
               select new RankedWord(word, passage, position, [.. word.Rank(passage, position).Take(mostRenderings)]),
        ];
    }
}
