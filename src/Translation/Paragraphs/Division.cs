using MtPrep.Text.Sentences;
using MtPrep.Text.Tokens;
using MtPrep.Translation.Masking;

namespace MtPrep.Translation.Paragraphs;

/// <summary>Divides a paragraph into its sentences and what lies between them.</summary>
internal static class Division
{
    /// <summary>Those of odd index are the sentences. A span that holds all of one has its ends outside it.</summary>
    /// <param name="paragraph">The text.</param>
    /// <param name="splitter">Finds the ends.</param>
    /// <param name="needsLetter">Whether a sentence with no letter, which needs no engine, counts as lying between.</param>
    public static IEnumerable<FlatText> Of(FlatText paragraph, SentenceSplitter splitter, bool needsLetter = true)
    {
        int?[] partners = paragraph.Partners();
        (int offset, int masked, int code) = (0, 0, 0);
        FlatText TakeUpTo(int endOffset, int endCode)
        {
            string text = paragraph.Text[offset..endOffset];
            Masked[] inside = paragraph.Masked[masked..(masked + text.AsSpan().Count(Masked.Sign))];
            int start = offset;
            CodeAt[] codes = Array.ConvertAll(paragraph.Codes[code..endCode], at => at with { Offset = at.Offset - start });
            (offset, masked, code) = (endOffset, masked + inside.Length, endCode);
            return new FlatText(text, inside, codes);
        }

        foreach (Token sentence in SentencesOf(paragraph, splitter, needsLetter))
        {
            (int first, int end) = CodesOf(sentence, paragraph.Codes, partners, from: code);
            yield return TakeUpTo(sentence.Start, first);
            yield return TakeUpTo(sentence.End, end);
        }

        yield return TakeUpTo(paragraph.Text.Length, paragraph.Codes.Length);
    }

    private static IEnumerable<Token> SentencesOf(FlatText paragraph, SentenceSplitter splitter, bool needsLetter) =>
        from stretch in BetweenBoundaries(paragraph)
        from sentence in splitter.Split(paragraph.Text[stretch.Start..stretch.End])
        let range = new Token(stretch.Start + sentence.Start, stretch.Start + sentence.End)
        where !needsLetter || SourceSentence.HasLetter(range.In(paragraph.Text))
        select range;

    private static IEnumerable<Token> BetweenBoundaries(FlatText paragraph)
    {
        (int start, int sign) = (0, -1);
        foreach (Masked masked in paragraph.Masked)
        {
            sign = paragraph.Text.IndexOf(Masked.Sign, sign + 1);
            if (masked.IsBoundary)
            {
                yield return new Token(start, sign);
                start = sign + 1;
            }
        }

        yield return new Token(start, paragraph.Text.Length);
    }

    /// <summary>The codes inside a sentence, with those at its ends whose partners are inside.</summary>
    private static (int First, int End) CodesOf(Token sentence, CodeAt[] codes, int?[] partners, int from)
    {
        while (from < codes.Length && codes[from].Offset <= sentence.Start)
        {
            from++;
        }

        (int first, int end) = (from, from);
        for (int code = from; code < codes.Length && codes[code].Offset < sentence.End; code++)
        {
            bool IsAtEdge(int other) => codes[other].Offset == sentence.Start || codes[other].Offset == sentence.End;
            int partner = partners[code] is int other && IsAtEdge(other) ? other : code;
            (first, end) = (Math.Min(first, partner), Math.Max(end, Math.Max(code, partner) + 1));
        }

        return (first, end);
    }
}
