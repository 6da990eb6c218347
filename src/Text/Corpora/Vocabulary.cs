using System.Runtime.InteropServices;

namespace MtPrep.Text;

/// <summary>Numbers distinct strings from 0, in the order that they first appear.</summary>
internal sealed class Vocabulary
{
    public const int Unknown = -1;

    private readonly List<string> _words = [];
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _ids =
        new Dictionary<string, int>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    public Vocabulary(IEnumerable<string>? words = null)
    {
        foreach (string word in words ?? [])
        {
            Add(word);
        }
    }

    public int Count => _words.Count;

    public IReadOnlyList<string> Words => _words;

    public string this[int id] => _words[id];

    public int Find(ReadOnlySpan<char> word) => _ids.TryGetValue(word, out int id) ? id : Unknown;

    public int Add(ReadOnlySpan<char> word) => _ids.TryGetValue(word, out int id) ? id : Add(word.ToString());

    public int Add(string word)
    {
        ref int id = ref CollectionsMarshal.GetValueRefOrAddDefault(_ids.Dictionary, word, out bool known);
        if (!known)
        {
            id = _words.Count;
            _words.Add(word);
        }

        return id;
    }
}
