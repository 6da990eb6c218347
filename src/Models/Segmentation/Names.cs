using MtPrep.Text.Tokens;

namespace MtPrep.Models.Segmentation;

/// <summary>Binds the words of each name, which it knows by their capitals, their tags or their script.</summary>
internal sealed class Names(Bonds text)
{
    // A longer run of capitals is a heading, or text that is all in capitals, and is cut like any other text.
    private const int MostWords = 12;
    private const int MostWordsInHeading = 6;

    // In letters, as "van" and "Prof." have. A heading leaves only words that are as short as these in lower case.
    private const int LongestParticle = 3;
    private const int LongestTitle = 4;

    private bool? _capitalizesNouns;
    private bool? _isHeading;

    /// <summary>Whether four words or more, and over one in six, are lone capitals, as in most German sentences.</summary>
    private bool CapitalizesNouns =>
        _capitalizesNouns ??= text.Count(IsLoneCapital) is int lone and >= 4 && lone * 6 > text.Count(text.IsWord);

    private bool IsHeading =>
        _isHeading ??= text.Count(place => text[place] == Look.Plain && text.Form(place).Length > LongestTitle) == 0;

    public void Bind()
    {
        for (int place = 0; place < text.Length; place++)
        {
            if (text[place] == Look.Capital && text[place - 1] != Look.Capital)
            {
                BindCapitals(place);
            }
            else if (text[place] == Look.Unspaced)
            {
                BindTranscription(place);
            }

            if (text.Form(place) is [.., '.'] form)
            {
                BindAbbreviation(word: form.Length == 1 ? place - 1 : place, next: place + 1);
            }
        }
    }

    private static bool IsKatakana(string form) =>
        form is [var first, ..] && (Characters.ScriptOf(first) == 'ァ' || first is >= 'ｦ' and <= 'ﾟ');

    /// <summary>As <c>World Wide Web</c>.</summary>
    private void BindCapitals(int first)
    {
        int last = first;
        while (text[last + 1] == Look.Capital)
        {
            last++;
        }

        int words = last - first + 1;
        if (words <= MostWordsInHeading || (words <= MostWords && !IsHeading))
        {
            text.Bind(first, last, GapPenalties.InName);
            BindToNextCapital(last);
        }
    }

    /// <summary>As <c>Marks &amp; Spencer</c>, <c>Charles de Gaulle</c> and <c>Ursula von der Leyen</c>.</summary>
    private void BindToNextCapital(int last)
    {
        int next = IsParticle(last + 1) && IsParticle(last + 2) ? last + 3 : last + 2;
        if (text[next] == Look.Capital && text.IsJoiner(last + 1))
        {
            text.Bind(last, next, GapPenalties.InName);
        }
        else if (text[next] == Look.Capital && IsParticle(last + 1))
        {
            // In "Versuche mit Rauch" and "London and the Thames", the gap before the short words is a good one.
            bool areTagged = text.Tag(last) == "PROPN" && text.Tag(next) == "PROPN";
            bool isLikely = areTagged || (next == last + 2 && !CapitalizesNouns);
            text.Bind(last, next, isLikely ? GapPenalties.LikelyInName : GapPenalties.PerhapsInName);
            text.Bind(last + 1, next, GapPenalties.InName);
        }
    }

    private bool IsParticle(int place) =>
        text[place] == Look.Plain
        && text.Form(place).Length <= LongestParticle
        && text.Tag(place) is not ("AUX" or "CCONJ" or "PRON" or "SCONJ");

    private bool IsLoneCapital(int place) =>
        (text[place - 1], text[place], text[place + 1]) is (Look.Plain, Look.Capital, not Look.Capital);

    /// <summary>An initial, even in lower case, or a title. After a number, a letter is a unit.</summary>
    private void BindAbbreviation(int word, int next)
    {
        int letters = text.Form(word).AsSpan().TrimEnd('.').Length;
        bool isInitial = letters == 1 && text.IsWord(word) && text[word - 1] != Look.Number;
        bool isTitle = letters <= LongestTitle && text[word] == Look.Capital && text[next] == Look.Capital;
        if ((isInitial && text[next] != Look.Other) || isTitle)
        {
            text.Bind(word, next, GapPenalties.InName);
        }
    }

    /// <summary>A foreign name: Japanese writes it in katakana, and Chinese puts a dot between its parts.</summary>
    private void BindTranscription(int place)
    {
        (string form, string next) = (text.Form(place), text.Form(place + 1));
        if (next is "·" or "‧" or "•")
        {
            // Nothing marks its ends, but a part seldom has fewer than two characters.
            text.Bind(text[place - 1] == Look.Unspaced ? place - 1 : place, place + 3, GapPenalties.LikelyInName);
        }
        else if (IsKatakana(form) && next is "・" or "･" or "＝" or "゠" && IsKatakana(text.Form(place + 2)))
        {
            text.Bind(place, place + 2, GapPenalties.LikelyInName);
        }
        else if (IsKatakana(form) && IsKatakana(next) && text[place + 1] == Look.Unspaced)
        {
            text.Bind(place, place + 1, GapPenalties.InName);
        }
    }
}
