using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Templates;
using MtPrep.Text.Tokens;

namespace MtPrep.Tagging.Classes;

/// <summary>Gives some words a label: their class, or the tags that they can take. Words are held by their keys.</summary>
internal sealed class WordLabels(ulong[] wordKeys, int[] labelOfWord, string[] labels)
{
    /// <summary>The label of every word that has no other.</summary>
    public const string Unlisted = "?";

    private readonly KeyTable _labelsPlusOne = TableOf(wordKeys, labelOfWord);
    private readonly ulong[] _labelKeys =
        [Keys.Of(Unlisted), .. labels.Select(label => label == "" ? TemplateSet.Absent : Keys.Of(label))];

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
    public int Find(string word) => _labelsPlusOne[Keys.Of(word)] - 1;

    /// <summary>Starts to fetch these words' labels.</summary>
    public void Expect(string[] words)
    {
        foreach (string word in words)
        {
            _labelsPlusOne.Expect([Keys.Of(word)]);
        }
    }

    /// <summary>The key of the word's label.</summary>
    public ulong LabelKeyOf(string word) => _labelKeys[Find(word) + 1];

    private static KeyTable TableOf(ulong[] wordKeys, int[] labelOfWord)
    {
        var table = new KeyTable(fullest: 0.5, wordKeys.Length);
        for (int word = 0; word < wordKeys.Length; word++)
        {
            if (table[wordKeys[word]] == 0)
            {
                table.Add(wordKeys[word], labelOfWord[word] + 1);
            }
        }

        return table;
    }
}
