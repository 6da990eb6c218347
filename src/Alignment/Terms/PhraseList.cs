using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Events;
using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Terms;

/// <summary>Finds given phrases as whole tokens, whatever their case, spaces and hyphens. Safe to share between threads.</summary>
internal sealed class PhraseList
{
    /// <summary>Every beginning of a phrase, so that a search stops as soon as none can follow.</summary>
    private readonly KeyIndex _beginnings = new();

    private readonly KeyIndex _phrases = new();

    public PhraseList(IEnumerable<string> phrases, TokenRules tokens)
    {
        Keys = [.. phrases.Select(phrase => Add(string.Concat(Sentence.Parse(phrase, tokens).Words)))];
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
            for (int last = start; last < tokens.Length; last++)
            {
                key = key.Then(tokens[last]);
                if (_beginnings.Find(key.Value) < 0)
                {
                    break;
                }

                if (tokens[last] != PhraseKey.Empty && _phrases.Find(key.Value) >= 0)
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

    private ulong Add(string folded)
    {
        PhraseKey key = PhraseKey.Empty;
        foreach (char c in folded)
        {
            key = key.Then(c);
            if (key != PhraseKey.Empty)
            {
                _beginnings.Add(key.Value);
            }
        }

        _phrases.Add(key.Value);
        return key.Value;
    }
}
