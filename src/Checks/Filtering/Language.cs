using MtPrep.Alignment.Tables;
using MtPrep.Alignment.Words;
using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Filtering;

internal enum WordKind
{
    Plain,
    Capitalized,
    Number,
    Symbol,
}

/// <summary>How often a word was seen in one language, ln p of its spelling there, and its ln p with one use left out.</summary>
internal readonly record struct Familiarity(long Count, float LogSpelling, double LogProbability);

/// <summary>What the corpus says of a word of one side, wherever it stands.</summary>
/// <param name="Word">Folded.</param>
/// <param name="Kind">What it looks like.</param>
/// <param name="Profile">The aligner's view of it.</param>
/// <param name="Uses">How often the translation table has seen it, and its stems.</param>
/// <param name="AtHome">In the side's own language.</param>
/// <param name="Abroad">In the other side's.</param>
internal sealed record WordFacts(
    string Word,
    WordKind Kind,
    WordProfile Profile,
    ByLevel<float> Uses,
    Familiarity AtHome,
    Familiarity Abroad
);

/// <summary>One of an aligner's two languages. Immutable.</summary>
internal sealed class Language(TableSide table)
{
    /// <summary>The share of a language's tokens that are taken to be new words.</summary>
    private const double NewWordShare = 0.3;

    /// <summary>A word with more than this share of the tokens is a function word.</summary>
    private const double CommonShare = 0.002;

    private readonly CharacterModel _spelling = new(table.Words);

    public WordInventory Words => table.Words;

    public double Tokens { get; } = Math.Max(table.Words.Counts.Sum(), 1);

    /// <summary>The length of all those tokens.</summary>
    public double Characters { get; } = Math.Max(table.Words.Counts.Select((n, id) => n * table.Words.Words[id].Length).Sum(), 1);

    public bool IsFunctionWord(double uses) => uses >= CommonShare * Tokens;

    public WordFacts Describe(string form, Language other)
    {
        string word = Words.Fold(form);
        WordProfile profile = Words.Profile(word);
        return new WordFacts(word, KindOf(form), profile, table.UsesOf(profile), FamiliarityOf(word), other.FamiliarityOf(word));
    }

    /// <summary>The share of a word's uses that the aligner linked, drawn towards 0.8 for a rare word.</summary>
    public float LinkedShare(WordFacts word) => (table.LinksOf(word.Profile.Id) + 1.6f) / (word.AtHome.Count + 2);

    /// <summary>ln p of a word, from its spelling and all but <paramref name="leftOut"/> of its occurrences.</summary>
    public double LogProbability(Familiarity word, int leftOut) =>
        leftOut == 1 ? word.LogProbability : LogProbability(word.Count - leftOut, word.LogSpelling);

    private static WordKind KindOf(string form) =>
        form switch
        {
            _ when form.Any(char.IsDigit) => WordKind.Number,
            _ when !char.IsLetter(form, 0) => WordKind.Symbol,
            _ => char.IsUpper(form, 0) ? WordKind.Capitalized : WordKind.Plain,
        };

    private Familiarity FamiliarityOf(string word)
    {
        int id = Words.Words.Find(word);
        long count = id == Vocabulary.Unknown ? 0 : Words.Counts[id];
        float logSpelling = _spelling.LogProbability(word);
        return new Familiarity(count, logSpelling, LogProbability(count - 1, logSpelling));
    }

    private double LogProbability(long count, float logSpelling)
    {
        double logNew = Math.Log(NewWordShare) + logSpelling;
        return count > 0 ? Math.Log((count / Tokens) + Math.Exp(logNew)) : logNew;
    }
}
