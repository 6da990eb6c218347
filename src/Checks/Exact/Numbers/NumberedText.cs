namespace MtPrep.Checks.Exact.Numbers;

/// <summary>One side's numbers, and those of them that nothing on the other side has accounted for.</summary>
internal sealed class NumberedText(string text, List<Numeral> numerals)
{
    /// <summary>Each number that is left is tried against each of the other side, so this bounds the time.</summary>
    private const int MostTried = 40;

    /// <summary>With fewer significant digits, a number is often a word.</summary>
    private const int LongNumber = 3;

    /// <summary>Spelling a number out adds at least so many characters for each of its digits.</summary>
    private const int LettersPerDigit = 3;

    private readonly string _text = text;
    private readonly List<Numeral> _all = numerals;
    private readonly Dictionary<decimal, int> _counts = numerals.CountBy(numeral => numeral.Value).ToDictionary();

    public List<Numeral> Left { get; } = [.. numerals];

    /// <summary>Strikes out on both sides.</summary>
    public void StrikeOutWith(NumberedText other)
    {
        StrikeOutEqual(other);
        other.StrikeOutEqual(this);
        if (Left.Count <= MostTried && other.Left.Count <= MostTried)
        {
            Left.RemoveAll(numeral => Take(numeral, other.Left));
            Left.RemoveAll(numeral => TakeParts(numeral, other.Left));
            other.Left.RemoveAll(numeral => TakeParts(numeral, Left));
            Left.RemoveAll(numeral => TakeConverted(numeral, other.Left));
            StrikeOutWords(other);
            other.StrikeOutWords(this);
        }
    }

    /// <summary>
    /// Whether a number with no counterpart is a fault. It must be long, and be no repeat or conversion of another. And the other
    /// side must show that it writes digits too, or be too short to have spelled it out.
    /// </summary>
    public bool IsMissedIn(NumberedText other, Numeral numeral) =>
        numeral.SignificantDigits >= LongNumber
        && !other._counts.ContainsKey(numeral.Value)
        && !_all.Take(MostTried).Any(own => Measures.AreSame(own, numeral))
        && (other._all.Count > 0 || other._text.Length < _text.Length + (LettersPerDigit * numeral.SignificantDigits));

    private static bool Take(Numeral numeral, List<Numeral> others) =>
        others.Find(other => SameNumber.Says(numeral, other)) is { } same && others.Remove(same);

    /// <summary><c>9.05</c> is <c>9 h 05</c>, but is not <c>5.9</c>: each part needs a plain number of its own.</summary>
    private static bool TakeParts(Numeral numeral, List<Numeral> others)
    {
        List<Numeral> plain = others.FindAll(other => other.Parts is []);
        bool KeepsItsDigits(Numeral part) => part.Length != 3 || plain.Exists(other => other.Length == 3);
        bool TakePart(Numeral part) => (KeepsItsDigits(part) && Take(part, plain)) || (part.IsZeroMinutes && numeral.Value <= 24);
        bool isTaken = numeral.Parts is not [] && Array.TrueForAll(numeral.Parts, TakePart);
        return isTaken && others.RemoveAll(other => other.Parts is [] && !plain.Contains(other)) > 0;
    }

    /// <summary>Not in <c>300 km (190 miles)</c> against <c>307 km</c>, where two that are left have the same unit.</summary>
    private bool TakeConverted(Numeral numeral, List<Numeral> others) =>
        others.Find(other => Measures.AreSame(numeral, other)) is { } same
        && !others.Exists(other => other.Unit != "" && other.Unit == numeral.Unit)
        && !Left.Exists(own => own.Unit != "" && own.Unit == same.Unit)
        && others.Remove(same);

    /// <summary>Those that look alike go first, so that of <c>5</c> and <c>05</c> the right one is left.</summary>
    private void StrikeOutEqual(NumberedText other)
    {
        Dictionary<decimal, int> unused = new(other._counts);
        HashSet<(decimal, int)> looks = [.. other._all.Select(numeral => (numeral.Value, numeral.Length))];
        bool TakeEqual(Numeral numeral) => unused.ContainsKey(numeral.Value) && unused[numeral.Value]-- > 0;
        Left.RemoveAll(numeral => looks.Contains((numeral.Value, numeral.Length)) && TakeEqual(numeral));
        Left.RemoveAll(TakeEqual);
    }

    /// <summary>Those that the other side says without digits.</summary>
    private void StrikeOutWords(NumberedText other)
    {
        bool namesMonths = !other._all.Exists(numeral => numeral.IsMonth);
        Left.RemoveAll(numeral => numeral.IsZeroMinutes || numeral.IsPerCent || (numeral.IsMonth && namesMonths));
        if (Left.Exists(numeral => other.Left.Count > 0 || numeral.SignificantDigits >= LongNumber))
        {
            List<Numeral> spelled = LetterNumerals.In(other._text);
            Left.RemoveAll(numeral => Take(numeral, spelled));
        }
    }
}
