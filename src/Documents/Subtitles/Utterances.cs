using System.Text.RegularExpressions;
using MtPrep.Documents.Layout;
using MtPrep.Text.Sentences;
using MtPrep.Text.Tokens;

namespace MtPrep.Documents.Subtitles;

/// <summary>Finds the sentences in a file's turns.</summary>
internal static partial class Utterances
{
    private const double LongPauseSeconds = 2;

    /// <summary>Captions without punctuation would otherwise be one sentence, whose words would drift from their times.</summary>
    private const int MostCues = 6;

    public static IEnumerable<Utterance> In(IEnumerable<Turn> turns)
    {
        List<List<Turn>> speeches = Speeches(turns.Where(turn => turn.Text != ""));
        string[] texts = [.. speeches.Select(speech => StyledText.Join(speech.Select(turn => turn.Styled)).Text)];
        var splitter = SentenceSplitter.For(texts);
        return speeches.Zip(texts, (speech, text) => Sentences(speech, text, splitter))
            .SelectMany(sentences => sentences.SelectMany(Bounded))
            .Select(fragments => new Utterance(fragments));
    }

    /// <summary>Runs of turns across which a sentence may go on.</summary>
    private static List<List<Turn>> Speeches(IEnumerable<Turn> turns)
    {
        List<List<Turn>> speeches = [];
        foreach (Turn turn in turns)
        {
            if (speeches is not [.., [.., var before] speech] || !GoesOn(before, turn, speech[0].Voice))
            {
                speeches.Add([]);
            }

            speeches[^1].Add(turn);
        }

        return speeches;
    }

    /// <summary>Cues that are shown together are separate, and so is a sign in capitals amid speech.</summary>
    private static bool GoesOn(Turn before, Turn turn, string? voice) =>
        turn.Cue.Appears > (before.Cue.Appears + before.Cue.Disappears) / 2
        && Pause(before, turn) < LongPauseSeconds
        && (turn.Voice ?? voice) == voice
        && !before.IsClosed
        && !turn.StartsAfresh
        && IsInCapitals(before.Text) == IsInCapitals(turn.Text);

    private static double Pause(Turn before, Turn turn) => turn.Cue.Appears - before.Cue.Disappears;

    private static bool IsInCapitals(string text) => text.Count(char.IsUpper) > 4 && !text.Any(char.IsLower);

    private static IEnumerable<Fragment[]> Sentences(List<Turn> speech, string text, SentenceSplitter splitter)
    {
        (int index, int turnStart) = (0, 0);
        foreach (Token sentence in splitter.Split(text).Select(sentence => WithoutSigns(text, sentence)))
        {
            List<Fragment> fragments = [];
            while (sentence.Start < sentence.End)
            {
                Turn turn = speech[index];
                int start = Math.Max(sentence.Start - turnStart, 0);
                int end = Math.Min(sentence.End - turnStart, turn.Text.Length);
                fragments.AddRange(start < end ? [new Fragment(turn, start, end)] : []);
                if (turnStart + turn.Text.Length >= sentence.End)
                {
                    break;
                }

                turnStart += turn.Text.Length + Gap.Between(turn.Text, speech[++index].Text).Length;
            }

            yield return [.. fragments];
        }
    }

    /// <summary>Dashes and notes stay where they are.</summary>
    private static Token WithoutSigns(string text, Token sentence)
    {
        int start = sentence.Start + LeadingSigns().Match(text, sentence.Start, sentence.End - sentence.Start).Length;
        return new Token(start, start + text.AsSpan(start..sentence.End).TrimEnd("♪♫ ").Length);
    }

    [GeneratedRegex(@"^(?:[-‐–—](?![0-9])|>>+|[♪♫\s])*")]
    private static partial Regex LeadingSigns();

    /// <summary>A sentence of too many cues is cut after punctuation, or else at the longest pause.</summary>
    private static IEnumerable<Fragment[]> Bounded(Fragment[] sentence)
    {
        (bool, double, int) Merit(int cut)
        {
            (Turn before, Turn after) = (sentence[cut - 1].Turn, sentence[cut].Turn);
            return (char.IsPunctuation(before.Text[^1]), Math.Round(Pause(before, after), 1), cut);
        }

        for (int start = 0, end; start < sentence.Length; start = end)
        {
            end = sentence.Length - start <= MostCues ? sentence.Length : Enumerable.Range(start + 2, MostCues - 2).MaxBy(Merit);
            yield return sentence[start..end];
        }
    }
}
