using MtPrep.Text.Tokens;

namespace MtPrep.Text.Sentences;

/// <summary>What follows a stop: another sentence, or perhaps more of the same one, as after an abbreviation.</summary>
internal enum StopKind
{
    SentenceEnd,
    Doubtful,

    /// <summary>Its footnote mark, after which the sentence may end.</summary>
    Footnote,
}

/// <summary>Finds where the sentences of a paragraph end among its tokens, by the rules of the model that reads it.</summary>
internal static class SentenceEnds
{
    /// <summary>The gap after each sentence but the last, and after each other stop and its closing marks, in order.</summary>
    public static IEnumerable<(int Gap, StopKind Kind)> Find(Sentence text, Enclosures marks)
    {
        IEnumerable<(int Gap, int Stop)> stops = StopsIn(text, marks);
        if (!text.Rules.UsesSplitter)
        {
            return EarlierSentenceEnds.Judge(text, stops);
        }

        HashSet<int> starts = [.. SentenceSplitter.General.Split(text.Text).Skip(1).Select(sentence => sentence.Start)];
        IEnumerable<(int Gap, StopKind Kind)> ends =
            from gap in Enumerable.Range(0, starts.Count == 0 ? 0 : text.Length)
            where gap > 1 && starts.Contains(text.Tokens[gap].Start)
            select (gap, StopKind.SentenceEnd);
        return ends.UnionBy(stops.Select(stop => (stop.Gap, KindOfOther(text, stop.Gap))), end => end.Gap)
            .OrderBy(end => end.Gap);
    }

    private static StopKind KindOfOther(Sentence text, int gap) =>
        Footnotes.LengthAt(text.Text, text.Tokens[gap - 1].End) > 0 ? StopKind.Footnote : StopKind.Doubtful;

    /// <summary>Each token that is a stop, and the gap after its closing marks, unless the text ends there.</summary>
    private static IEnumerable<(int Gap, int Stop)> StopsIn(Sentence text, Enclosures marks)
    {
        for (int token = 1; token < text.Length - 1; token++)
        {
            if (!Punctuation.IsStop(text.Forms[token]))
            {
                continue;
            }

            int stop = token;
            while (token + 1 < text.Length && marks.Closes(token + 1))
            {
                token++;
            }

            bool sentenceGoesOn = Punctuation.Trails(text.Forms[token]) && !Punctuation.IsStop(text.Forms[token]);
            if (token + 1 < text.Length && !sentenceGoesOn)
            {
                yield return (token + 1, stop);
            }
        }
    }
}
