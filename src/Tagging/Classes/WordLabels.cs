using MtPrep.MaxEnt.Events;
using MtPrep.Text.Tokens;

namespace MtPrep.Tagging.Classes;

/// <summary>Gives some words a label: their class, or the tags that they can take. Words are held by their keys.</summary>
internal sealed class WordLabels(ulong[] wordKeys, int[] labelOfWord, string[] labels)
{
    /// <summary>The label of every word that has no other.</summary>
    public const string Unlisted = "?";

    private readonly KeyIndex _words = new(wordKeys);

    public static WordLabels None { get; } = new([], [], []);

    public ulong[] WordKeys => wordKeys;

    public int[] LabelOfWord => labelOfWord;

    public string[] Labels => labels;

    public string this[string word] => Find(word) is >= 0 and int label ? labels[label] : Unlisted;

    public static WordLabels From(IEnumerable<(string Word, string Label)> entries)
    {
        (string Word, string Label)[] all = [.. entries];
        var labels = new Vocabulary();
        int[] labelOfWord = [.. all.Select(entry => labels.Add(entry.Label))];
        return new WordLabels([.. all.Select(entry => Keys.Of(entry.Word))], labelOfWord, [.. labels.Words]);
    }

    /// <summary>The word's index into <see cref="Labels"/>, or −1.</summary>
    public int Find(string word)
    {
        int index = _words.Find(Keys.Of(word));
        return index < 0 ? -1 : labelOfWord[index];
    }
}
