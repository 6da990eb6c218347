namespace MtPrep.Text.Sentences;

/// <summary>Tells from the word before a full stop whether the stop may be that of an abbreviation.</summary>
internal sealed class FullStops(string text, Lazy<WordCounts> counts)
{
    /// <summary>In characters. A sentence seldom ends so soon, as <c>W 2019 r.</c> would.</summary>
    private const int OpeningPhrase = 12;

    private bool? _hasOtherStops;

    /// <summary>
    /// Whether the paragraph is in a script that has a stop of its own, and so keeps the dot for abbreviations.
    /// </summary>
    private bool HasOtherStops => _hasOtherStops ??= text.AsSpan().ContainsAny("।۔።។။");

    public Odds OddsOf(Stop stop, Word first)
    {
        Word word = stop.Before;
        if (Numerals.IsLabel(word, first))
        {
            return Odds.Never;
        }

        // After a name, as in "Henri IV.", a Roman numeral is seldom an ordinal with a stop.
        if (word.Shape == Shape.Number || (Numerals.IsRoman(word) && word.Previous.Shape == Shape.Lower))
        {
            return Numerals.OddsOf(stop, counts);
        }

        Odds odds = word.IsJoined ? AfterCompound(word, stop.Next) : AfterWord(word, stop.Next);
        return odds == Odds.Plausible && IsUnit(word) && stop.Start - first.Start < OpeningPhrase ? Odds.Unlikely : odds;
    }

    /// <summary>Enough to end a sentence before a small letter, such as that of a program's name.</summary>
    public bool IsSurelyNoAbbreviation(Stop stop) =>
        stop is { Marks: ".", Closers: "", Gap: [_], Before: { Shape: Shape.Lower, Letters: > Word.Short + 1 } word }
        && counts.Value[word] is { Bare: > 1, Abbreviated: <= 1 };

    private static bool IsUnit(Word word) => word.Previous.Shape == Shape.Number;

    /// <summary>Letters with dots between them, as in <c>U.S.</c>, or the end of something like <c>example.org</c>.</summary>
    private static Odds AfterCompound(Word last, Word next)
    {
        Word previous = last.Previous;
        bool isThai = last is { Letters: 1, Span: [>= 'ก' and <= '๎', ..] };
        if (previous.Rest is ['.', ..] && IsPartOfAcronym(last) && (IsPartOfAcronym(previous) || isThai))
        {
            return Abbreviations.OddsOf(last.Text.AsSpan(previous.Start..last.End), next)
                ?? (last.Shape == Shape.Lower ? Odds.Doubtful : Odds.Unlikely);
        }

        // As in "l'art. 5" and "ex-Gov. Lee". What is shorter is an ending, as in "don't."
        return (last.Letters >= Word.Short ? Abbreviations.OddsOf(last.Span, next) : null) ?? Odds.Likely;
    }

    /// <summary>Scripts with no capitals spell out the names of the letters.</summary>
    private static bool IsPartOfAcronym(Word part) =>
        part.Letters > 0 && part.Shape != Shape.Number && part.Letters <= (part.Shape == Shape.Caseless ? 4 : 2);

    private Odds AfterWord(Word word, Word next)
    {
        if (Abbreviations.OddsOf(word.Span, next) is { } listed)
        {
            return IsUnit(word) && Abbreviations.IsAlsoUnit(word.Span) ? Odds.Plausible : listed;
        }

        return word switch
        {
            { Shape: Shape.Missing or Shape.Unread or Shape.FixedCase } => Odds.Likely,
            { Length: > WordCounts.LongestAbbreviation } => Odds.Likely,
            { Shape: Shape.Caseless } when IsCaselessAbbreviation(word) => IsUnit(word) ? Odds.Plausible : Odds.Unlikely,
            { Shape: Shape.Caseless } => Odds.Likely,
            _ when word.Span.ContainsAnyInRange('0', '9') => Odds.Likely,
            { Letters: 1, Shape: Shape.Capitalized } => Odds.Unlikely,
            { Letters: 1 } => AfterSmallLetter(word, next),
            _ => AfterShortWord(word, next),
        };
    }

    /// <summary>A unit, as in <c>2019 г.</c>, and a word, as Russian's <c>я</c>, may end a sentence.</summary>
    private Odds AfterSmallLetter(Word letter, Word next) =>
        next.Shape != Shape.Number && (IsUnit(letter) || counts.Value[letter] is { Bare: > 1, Abbreviated: 0 })
            ? Odds.Plausible
            : Odds.Doubtful;

    private Odds AfterShortWord(Word word, Word next)
    {
        WordUses uses = counts.Value[word];
        bool isAbbreviated = uses.Abbreviated > uses.Bare && counts.Value.HasCapitals;
        bool isSuspect = word.Length <= Word.Short && uses.Bare == 0;
        if (next.Shape == Shape.Number)
        {
            return (isAbbreviated || isSuspect) && !IsUnit(word) && !Numerals.MayStartItem(next) ? Odds.Doubtful : Odds.Likely;
        }

        if (isSuspect && next is { Length: 1, Rest: ['.', ..] })
        {
            // A title before an initial.
            return Odds.Doubtful;
        }

        if (isSuspect && word.Shape == Shape.Capitalized)
        {
            // Two letters may be an initial, as "Th." and "Dž." are.
            return word.Length == 2 && !IsUnit(word) ? Odds.Doubtful : Odds.Plausible;
        }

        return isAbbreviated ? Odds.Plausible : Odds.Likely;
    }

    /// <summary>With no capitals to go by, the word's length must decide, and what is short differs between scripts.</summary>
    private bool IsCaselessAbbreviation(Word word) =>
        word.Span[0] switch
        {
            // A syllable of Chinese, Japanese or Korean may be a whole word.
            >= '々' => false,

            // Thai and Lao use the dot for little else.
            >= '\u0E00' and <= '\u0EFF' => true,

            // Tamil, Telugu, Kannada and Malayalam write a syllable for an initial.
            >= '\u0B80' and <= '\u0D7F' => word.Letters == 1,
            _ => word.Length == 1 || (word.Letters <= 2 && HasOtherStops && counts.Value[word].Bare == 0),
        };
}
