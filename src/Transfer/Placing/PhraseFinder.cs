using MtPrep.Text.Tokens;

namespace MtPrep.Transfer.Placing;

/// <summary>
/// Looks in a translation for a phrase's own translation, or for the phrase itself, and links the two. In the sentence its words
/// may be inflected or in another order. Where they occur twice, the links that are already there decide.
/// </summary>
internal sealed class PhraseFinder(Strengths strengths, PhraseHint phrase)
{
    /// <summary>A match scores the share of the phrase that it holds, by weight. These are in the same unit.</summary>
    private const float LeastShare = 0.45f;
    private const float WholeShare = 0.75f;
    private const float LinkBonus = 0.25f;

    /// <summary>A word weighs its length, up to this, so that an article counts for less than its noun.</summary>
    private const float HeaviestWord = 6;
    private const float SymbolWeight = 0.5f;

    /// <summary>The weight that a match loses for a word or a symbol in it that is not the phrase's.</summary>
    private const float StrayWordCost = 2;
    private const float StraySymbolCost = 0.2f;

    private readonly Fragments _target = strengths.Target;
    private readonly Stretch _source = strengths.Source.Holding(phrase.Range);
    private Match _found;

    public void Link()
    {
        if (_source.IsEmpty)
        {
            return;
        }

        Match match = Find(strengths.Source.Words[_source.FirstGap.._source.LastGap]);
        if (phrase.Translation is not null)
        {
            Match translated = Find(Sentence.Parse(phrase.Translation, _target.Rules).Words);
            bool addsToIt = translated.Share >= match.Share && translated.Place.Holds(match.Place);
            match = addsToIt || translated.Score >= match.Score ? translated : match;
        }

        if (match.Share >= LeastShare)
        {
            _found = match;
            Claim();
            Fill(_ => true);
        }
    }

    /// <summary>
    /// Makes up the links that phrases inside this one have taken away, from its words that are not <paramref name="settled"/>.
    /// Then its own words are settled too.
    /// </summary>
    public void Refill(bool[] settled)
    {
        Fill(source => !settled[source]);
        if (_found.Share >= WholeShare)
        {
            settled.AsSpan(_source.FirstGap.._source.LastGap).Fill(true);
        }
    }

    private static float WeightOf(string word) =>
        Seams.KindOf(Characters.At(word, 0)) == CharacterKind.Symbol ? SymbolWeight
        : Characters.IsUnspacedLetter(word) ? HeaviestWord / 2
        : Math.Min(word.Length + 1, HeaviestWord);

    /// <summary>1 for the same word, and nearly that for another form of it or a compound that holds it.</summary>
    private static float Likeness(string word, string other)
    {
        int common = word.AsSpan().CommonPrefixLength(other);
        (int shorter, int longer) = (Math.Min(word.Length, other.Length), Math.Max(word.Length, other.Length));
        return common == longer ? 1
            : common >= 3 && common >= shorter - 2 && 2 * common > longer ? 0.5f + (0.4f * common / longer)
            : word.Length >= 4 && other.Contains(word, StringComparison.Ordinal) ? 0.6f
            : 0;
    }

    private Match Find(string[] words)
    {
        float total = words.Sum(WeightOf);
        float[] links = [.. Enumerable.Range(0, _target.Count).Select(target => strengths.From(_source, target))];
        bool[] isUsed = new bool[words.Length];
        Match best = default;
        for (int first = 0; first < _target.Count; first++)
        {
            Array.Clear(isUsed);
            (float weight, float linked) = (0, 0);
            for (int last = first; last < Math.Min(_target.Count, first + (2 * words.Length) + 2); last++)
            {
                float gain = Use(words, isUsed, _target.Words[last]);
                if (last == first && (gain == 0 || !MayBeEnd(first, words[0])))
                {
                    break;
                }

                weight += gain > 0 ? gain : _target.IsSymbol(last) ? -StraySymbolCost : -StrayWordCost;
                linked += links[last];
                float score = (weight / total) + (LinkBonus * linked / Math.Max(words.Length, last + 1 - first));
                bool isBest = gain > 0 && score > best.Score && MayBeEnd(last, words[^1]);
                best = isBest ? new Match(new Stretch(first, last + 1), weight / total, score) : best;
            }
        }

        return best;
    }

    /// <summary>Words change places, but a symbol at the wrong end belongs to the next word.</summary>
    private bool MayBeEnd(int fragment, string ownEnd) => !_target.IsSymbol(fragment) || _target.Words[fragment] == ownEnd;

    /// <summary>Marks the likest of the phrase's unused words as used, and returns the weight that it brings.</summary>
    private static float Use(string[] words, bool[] isUsed, string fragment)
    {
        (int likest, float likeness) = (0, 0);
        for (int word = 0; word < words.Length && likeness < 1; word++)
        {
            (likest, likeness) = !isUsed[word] && Likeness(words[word], fragment) is var like && like > likeness
                ? (word, like)
                : (likest, likeness);
        }

        isUsed[likest] |= likeness > 0;
        return likeness * WeightOf(words[likest]);
    }

    /// <summary>
    /// A part of the phrase leaves its other links as they are, as the rest may stand beside it in other words.
    /// </summary>
    private void Claim()
    {
        Stretch place = _found.Place;
        strengths.Unlink(new Stretch(0, _source.FirstGap), place);
        strengths.Unlink(new Stretch(_source.LastGap, strengths.Source.Count), place);
        if (_found.Share >= WholeShare)
        {
            strengths.Unlink(_source, new Stretch(0, place.FirstGap));
            strengths.Unlink(_source, new Stretch(place.LastGap, _target.Count));
        }
    }

    /// <summary>Brings each word that was found up to a whole link, in equal shares from those of the phrase that may.</summary>
    private void Fill(Func<int, bool> mayLink)
    {
        int[] sources = [.. Enumerable.Range(_source.FirstGap, _source.LastGap - _source.FirstGap).Where(mayLink)];
        for (int target = _found.Place.FirstGap; target < _found.Place.LastGap; target++)
        {
            float missing = Math.Max(1 - strengths.From(_source, target), 0);
            foreach (int source in sources)
            {
                strengths[source, target] += missing / sources.Length;
            }
        }
    }

    private readonly record struct Match(Stretch Place, float Share, float Score);
}
