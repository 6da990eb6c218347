using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Events;
using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Terms;

/// <summary>Finds given phrases as whole tokens, whatever their case, spaces and hyphens. Safe to share.</summary>
internal sealed class PhraseList
{
    /// <summary>Every beginning of a phrase, so that a search stops as soon as none can follow.</summary>
    private readonly KeyIndex _beginnings = new();

    private readonly KeyIndex _phrases = new();

    /// <summary>Those that have a comma, a stop or the like. No other may be found across one.</summary>
    private readonly HashSet<ulong> _punctuated = [];

    public PhraseList(IEnumerable<string> phrases, TokenRules tokens)
    {
        Keys = [.. phrases.Select(phrase => Add(Sentence.Parse(phrase, tokens).Words))];
    }

    /// <summary>That of each phrase, in order.</summary>
    public ulong[] Keys { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddOccurrences(Sentence sentence, List<Occurrence> found)
    {
        PhraseKey[] tokens = Array.ConvertAll(sentence.Words, word => PhraseKey.Of(word));
        for (int start = 0; start < tokens.Length; start++)
        {
            PhraseKey key = PhraseKey.Empty;
            bool isPunctuated = false;
            for (int last = start; last < tokens.Length; last++)
            {
                key = key.Then(tokens[last]);
                bool isMark = tokens[last] == PhraseKey.Empty;
                isPunctuated |= isMark && Punctuation.Trails(sentence.Words[last]);
                if (_beginnings.Find(key.Value) < 0)
                {
                    break;
                }

                if (!isMark && _phrases.Find(key.Value) >= 0 && (!isPunctuated || _punctuated.Contains(key.Value)))
                {
                    found.Add(new Occurrence(key.Value, start, last + 1));
                }
            }
        }
    }

    /// <summary>The key of each use of a phrase in some texts.</summary>
    public ulong[] UsesIn(IEnumerable<string> texts, TokenRules tokens)
    {
        List<Occurrence> found = [];
        foreach (string text in texts)
        {
            AddOccurrences(Sentence.Parse(text, tokens), found);
        }

        return [.. found.Select(use => use.Key)];
    }

    private ulong Add(string[] words)
    {
        PhraseKey key = PhraseKey.Empty;
        foreach (char c in string.Concat(words))
        {
            key = key.Then(c);
            if (key != PhraseKey.Empty)
            {
                _beginnings.Add(key.Value);
            }
        }

        _phrases.Add(key.Value);
        if (Array.Exists(words, Punctuation.Trails))
        {
            _punctuated.Add(key.Value);
        }

        return key.Value;
    }
}
