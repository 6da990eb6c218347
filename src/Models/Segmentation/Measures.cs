using MtPrep.Text.Tokens;

namespace MtPrep.Models.Segmentation;

/// <summary>Binds each number to its unit, to its sign, and to the rest of its date or range.</summary>
internal sealed class Measures(Bonds text)
{
    /// <summary>In tokens, as in <c>12 de enero de 2004</c>.</summary>
    private const int MostBetweenDayAndYear = 3;

    /// <summary>In letters, as in <c>14 h 30</c>, <c>10 to 15</c> and <c>25 pour cent</c>.</summary>
    private const int LongestLink = 4;

    /// <summary>In letters, as in <c>US $</c>.</summary>
    private const int LongestPrefix = 2;

    public void Bind()
    {
        for (int place = 0; place < text.Length; place++)
        {
            if (text[place] == Look.Number)
            {
                BindToPrevious(place);
                BindToUnit(place);
                BindToNextNumber(place);
            }
        }
    }

    /// <summary>One or two digits, perhaps with an ending as in <c>1er</c>.</summary>
    private static bool IsDay(string form) =>
        char.IsDigit(form[0]) && form.AsSpan().LastIndexOfAnyInRange('0', '9') is 0 or 1;

    private static bool IsYear(string form) => form is ['1' or '2', _, _, _] && !form.AsSpan().ContainsAnyExceptInRange('0', '9');

    /// <summary>Outside a date, a number such as 1250 or 1900 is as often an amount.</summary>
    private static bool IsRecentYear(string form) =>
        IsYear(form) && form is ['1', '8' or '9', ..] or ['2', '0', ..] && form is not [.., '0', '0'];

    /// <summary>A sign, as in <c>$ 25</c> and <c>n ° 5</c>, or the word that it labels, as in <c>Boeing 747</c>.</summary>
    private void BindToPrevious(int number)
    {
        Look previous = text[number - 1];
        if (previous == Look.Sign && text[number - 2] != Look.Number)
        {
            bool hasPrefix = text.IsWord(number - 2) && text.Form(number - 2).Length <= LongestPrefix;
            text.Bind(hasPrefix ? number - 2 : number - 1, number, GapPenalties.InName);
        }
        else if (text.IsWord(number - 1) && (IsRecentYear(text.Form(number)) || !MayBeUnit(number + 1)))
        {
            text.Bind(number - 1, number, GapPenalties.InName);
        }
        else if (text.IsJoiner(number - 1))
        {
            text.Bind(number - 2, number, GapPenalties.LikelyInName);
        }
        else if (previous == Look.Capital)
        {
            text.Bind(number - 1, number, GapPenalties.LikelyInName);
        }
    }

    private void BindToUnit(int number)
    {
        int unit = number + 1;
        if (text.Form(unit) == "." && IsDay(text.Form(number)))
        {
            // An ordinal, as in "12. Januar".
            text.Bind(number, unit + 1, GapPenalties.PerhapsInName);
        }
        else if (MayBeUnit(unit))
        {
            bool endsPhrase = IsRecentYear(text.Form(number)) && text.IsWord(unit) && !IsSurelyUnit(unit);
            text.Bind(number, EndOfUnit(unit), endsPhrase ? GapPenalties.PerhapsInName : GapPenalties.InName);
        }
    }

    /// <summary>Any word may be, unless its tag says otherwise. Taggers mistake units of one letter.</summary>
    private bool MayBeUnit(int place) =>
        text[place] != Look.Other
        && (text.Tag(place) is not ("ADP" or "AUX" or "CCONJ" or "DET" or "PRON" or "SCONJ") || text.Form(place).Length == 1);

    private bool IsSurelyUnit(int place) => text.Tag(place) == "NOUN" || text.Form(place + 1) == "/";

    /// <summary>A unit may be several tokens, as <c>km / h</c>, <c>° C</c> and <c>時 間</c> are.</summary>
    private int EndOfUnit(int unit) =>
        (text.Form(unit), text.Form(unit + 1)) switch
        {
            (_, "/") => unit + 2,
            ("°", [_]) => unit + 1,
            ([var first], [var second]) when Characters.IsHan(first) && Characters.IsHan(second) => unit + 1,
            _ => unit,
        };

    private void BindToNextNumber(int number)
    {
        bool isLinked = text[number + 1] != Look.Other || text.Form(number + 1) is "-" or "–" or "/" or ":";
        if (isLinked && text[number + 2] == Look.Number && text.Form(number + 1).Length <= LongestLink)
        {
            text.Bind(number, number + 2, GapPenalties.LikelyInName);
        }

        if (IsDay(text.Form(number)) && YearAfter(number) is int year)
        {
            text.Bind(number, year, GapPenalties.LikelyInName);
        }
    }

    private int? YearAfter(int day)
    {
        int place = text.Form(day + 1) is "." or "," ? day + 2 : day + 1;
        while (text.IsWord(place) && place <= day + MostBetweenDayAndYear)
        {
            place++;
        }

        return IsYear(text.Form(place)) ? place : null;
    }
}
