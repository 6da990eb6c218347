using System.Runtime.CompilerServices;
using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Terms;

/// <summary>A use of a phrase, from one token to before another.</summary>
internal readonly record struct Occurrence(ulong Key, int Start, int End);

/// <summary>A sentence with the corpus's use of each of its words.</summary>
internal sealed class TermSentence(GroupedSentence grouped, WordUse[] words, WordUse end)
{
    private const int MostWords = 6;
    private const int MostFunctionWords = 2;

    public GroupedSentence Grouped => grouped;

    public Sentence Sentence => grouped.Sentence;

    public WordUse[] Words => words;

    public int Length => words.Length;

    /// <summary>Any place has one, also before the first word and after the last.</summary>
    public WordUse this[int word] => (uint)word < (uint)words.Length ? words[word] : end;

    /// <summary>The probability that a function word or a break comes just before a token. It is 0 inside a word.</summary>
    public float BoundBefore(int token) => grouped.WordStartingAt(token) is >= 0 and int word ? this[word - 1].Function : 0;

    /// <summary>The same for what starts at a token.</summary>
    public float BoundFrom(int token) => grouped.WordStartingAt(token) is >= 0 and int word ? this[word].Function : 0;

    /// <summary>Adds each phrase that could be a term: words with letters, with a content word at each end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddCandidates(List<Occurrence> found)
    {
        for (int first = 0; first < words.Length; first++)
        {
            PhraseKey key = PhraseKey.Empty;
            int functionWords = 0;
            int limit = words[first].IsContent ? Math.Min(first + MostWords, words.Length) : first;
            for (int last = first; last < limit && words[last] is { HasLetter: true, IsBreak: false } word; last++)
            {
                key = key.Then(word.Key);
                if (word.IsContent)
                {
                    found.Add(new Occurrence(key.Value, grouped.StartOf(first), grouped.StartOf(last + 1)));
                }
                else if (++functionWords > MostFunctionWords)
                {
                    break;
                }
            }
        }
    }

    /// <summary>Some words as they are written, without a capital that is due only to their place.</summary>
    public string Spell(int first, int end)
    {
        string written = Sentence.Slice(grouped.StartOf(first), grouped.StartOf(end));
        bool isDueToPlace = grouped.IsFirst(first) && words[first].IsUsuallySmall && !written.Skip(1).Any(char.IsUpper);
        string text = isDueToPlace ? char.ToLowerInvariant(written[0]) + written[1..] : written;
        bool hasOddSpace = text.AsSpan().ContainsAnyInRange('\0', '\u001F') || text.Contains("  ", StringComparison.Ordinal);
        return hasOddSpace ? string.Join(' ', Tokenizer.Fields(text)) : text;
    }
}
