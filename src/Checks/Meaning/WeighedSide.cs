using System.Runtime.CompilerServices;
using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Words;
using MtPrep.Checks.Filtering;
using MtPrep.Core.Errors;
using MtPrep.MaxEnt.Events;
using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Meaning;

/// <summary>How well each word of one side is translated. One thread reuses it from pair to pair.</summary>
internal sealed class WeighedSide(PairSide side)
{
    private const float UsesOfKnownWord = 3.5f;
    private const float AlwaysLinked = 0.9f;
    private const int StemLetters = 5;

    private readonly (int Partner, float Agreement)[] _links = new (int, float)[Lattice.MaxWords];
    private readonly float[] _gapOdds = new float[Lattice.MaxWords];
    private readonly ulong[] _stems = new ulong[Lattice.MaxWords];
    private Sentence? _sentence;

    /// <summary>The sum of its <see cref="WordOdds"/>.</summary>
    public double Odds { get; private set; }

    /// <summary>Drawn towards 0 for a short side.</summary>
    public double MeanOdds => Odds / (side.Length + 2);

    /// <summary>Its likeliest.</summary>
    public Gap Gap { get; private set; }

    /// <summary>Where that is in the text, without the punctuation that ends the clause before.</summary>
    public Token GapRange
    {
        get
        {
            int first = Gap.Start;
            while (first < Gap.End - 1 && side.Forms[first] is "," or "." or ";" or ":" or ")" or "、" or "。" or "，")
            {
                first++;
            }

            return new Token(_sentence!.Tokens[TokensBefore(first)].Start, _sentence.Tokens[TokensBefore(Gap.End) - 1].End);
        }
    }

    public string GapExcerpt => Excerpt.OfEnds(GapRange.In(_sentence!.Text).ToString());

    /// <summary>The mean probability of the content words' best links, drawn towards ½ for a short side.</summary>
    public double Coverage { get; private set; }

    public int ContentWords { get; private set; }

    /// <summary>The content words that start as an earlier one does.</summary>
    public int Repeats { get; private set; }

    /// <summary>In characters, without spaces.</summary>
    public int Length { get; private set; }

    public void Begin(Sentence sentence)
    {
        _sentence = sentence;
        _links.AsSpan(0, side.Length).Clear();
    }

    /// <summary>Keeps a word's best link. Its <paramref name="agreement"/> is the product of its two posteriors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(int word, int partner, float agreement)
    {
        if (agreement > _links[word].Agreement)
        {
            _links[word] = (partner, agreement);
        }
    }

    /// <summary>Once every link has been offered.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Weigh(Func<int, int, float> associationWithPartner)
    {
        (Odds, ContentWords, Repeats, Length) = (0, 0, 0, 0);
        float covered = 0;
        for (int word = 0; word < side.Length; word++)
        {
            float link = MathF.Sqrt(_links[word].Agreement);
            float association = link > 0 ? associationWithPartner(word, _links[word].Partner) : 0;
            WordRole role = RoleOf(word);
            float odds = WordOdds.Of(role, link, association, Math.Max(association, side.Association[word]));

            // A word that the aligner seldom links, such as a particle, is little sign of a gap.
            _gapOdds[word] = odds < 0 ? odds * Math.Min(1, side.Language.LinkedShare(side.Words[word]) / AlwaysLinked) : odds;
            Odds += odds;
            Length += side.Words[word].Word.Length;
            if (role is not (WordRole.Function or WordRole.Symbol))
            {
                covered += link;
                CountContent(side.Words[word].Word);
            }
        }

        Coverage = (covered + 0.5) / (ContentWords + 1);
        Gap = Gap.Likeliest(_gapOdds.AsSpan(0, side.Length));
    }

    /// <summary>A word of an unspaced script is several tokens.</summary>
    private int TokensBefore(int word)
    {
        int tokens = 0;
        for (int characters = side.Forms.Take(word).Sum(form => form.Length); characters > 0; tokens++)
        {
            characters -= _sentence!.Forms[tokens].Length;
        }

        return tokens;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private WordRole RoleOf(int word)
    {
        WordFacts facts = side.Words[word];
        float uses = side.UsesElsewhere[WordInventory.LongStemLevel, word];
        return facts.Kind switch
        {
            WordKind.Symbol => WordRole.Symbol,
            WordKind.Number => WordRole.Name,
            _ when side.Language.IsFunctionWord(facts.AtHome.Count) => WordRole.Function,
            WordKind.Capitalized when word > 0 && uses < UsesOfKnownWord => WordRole.Name,
            _ => uses < 0.5f ? WordRole.Unseen : WordRole.Content,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CountContent(string word)
    {
        ulong stem = Keys.Of(word.AsSpan(0, Math.Min(word.Length, StemLetters)));
        Repeats += _stems.AsSpan(0, ContentWords).Contains(stem) ? 1 : 0;
        _stems[ContentWords++] = stem;
    }
}
