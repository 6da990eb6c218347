using MtPrep.Text.Markup;
using MtPrep.Text.Sentences;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Reordering.Trees;

/// <summary>
/// Divides a line into runs of items that may change places with each other. An item is a token, several that are written as one,
/// or a whole bracket, quotation or element, whose inside is a run of its own. No run crosses a wall, such as a sentence's end.
/// </summary>
internal sealed class MovableRuns(Sentence sentence, Func<int, double> straightness)
{
    /// <summary>The search is cubic, so a longer run is divided.</summary>
    public const int MostWords = 128;

    /// <summary>For the gap before each token, and the end of the line.</summary>
    private readonly bool[] _isWall = new bool[sentence.Length + 1];

    /// <summary>For each token, how many more follow it in the enclosure that it opens, if that may move.</summary>
    private readonly int[] _enclosed = new int[sentence.Length];

    /// <summary>For each token, whether it is part of an ICU plural or select, whose inside is left as it is.</summary>
    private readonly bool[] _isInChoice = new bool[sentence.Length];

    private readonly List<int[]> _runs = [];

    /// <summary>
    /// Each run as the first token of each item, and then its end. The cuts are walls too. A long run is divided at the gap with
    /// the greatest straightness.
    /// </summary>
    public List<int[]> Find(Enclosures marks, int[] cuts)
    {
        (int First, int Last)[] choices = sentence.Codes.All.Count == 0 ? [] : [.. sentence.Codes.Choices()];
        Array.ForEach(choices, choice => _isInChoice.AsSpan(choice.First..(choice.Last + 1)).Fill(true));
        RaiseWalls(marks, cuts);
        Array.ForEach(choices, choice => AddChoice(choice.First, choice.Last));
        foreach (Enclosure enclosure in marks.Pairs.Where(pair => !_isInChoice[pair.Open]))
        {
            AddEnclosure(enclosure);
        }

        AddRunsIn(0, sentence.Length);
        return _runs;
    }

    private void RaiseWalls(Enclosures marks, int[] cuts)
    {
        foreach (int cut in cuts)
        {
            _isWall[cut] = true;
        }

        foreach ((int gap, StopKind kind) in SentenceEnds.Find(sentence, marks))
        {
            _isWall[gap] |= MovementRules.MayEndSentence(sentence, gap, kind);
        }

        // The partner of a stray mark may be on another line, so it must keep what it encloses. A stray apostrophe has none.
        foreach (int stray in marks.Strays.Where(token => !Characters.IsApostrophe(sentence.Forms[token][0])))
        {
            KeepInPlace(stray);
        }

        for (int token = 0; token < sentence.Length; token++)
        {
            if (Punctuation.Leads(sentence.Forms[token]))
            {
                KeepInPlace(token);
            }
        }

        foreach (CodeInTokens code in sentence.Codes.All.Where(code => MovementRules.StaysInPlace(code, sentence)))
        {
            // The syntax of a choice is fixed among its own words, and moves with them.
            if (sentence.Codes.At(code.First)?.Kind != CodeKind.Choice || !_isInChoice[code.First])
            {
                KeepInPlace(code.First, code.Last);
            }
        }
    }

    private void KeepInPlace(int token) => KeepInPlace(token, token);

    private void KeepInPlace(int first, int last) => _isWall.AsSpan(first..(last + 2)).Fill(true);

    private bool CanMove(int first, int last) =>
        last - first < MostWords && !_isWall.AsSpan((first + 1)..(last + 1)).Contains(true);

    private void AddChoice(int first, int last)
    {
        if (CanMove(first, last))
        {
            _enclosed[first] = last - first;
        }
        else
        {
            KeepInPlace(first, last);
        }
    }

    /// <summary>Inner ones must come first. One that has a wall inside cannot move, and its marks become walls.</summary>
    private void AddEnclosure(Enclosure enclosure)
    {
        (int open, int close) = enclosure;
        if (!CanMove(open, close))
        {
            KeepInPlace(open);
            KeepInPlace(close);
            return;
        }

        _enclosed[open] = close - open;
        if (!MovementRules.OpensCode(sentence.Forms[open]))
        {
            AddRunsIn(open + 1, close);
        }
    }

    private void AddRunsIn(int start, int end)
    {
        List<int> bounds = [start];
        for (int next = start; next < end;)
        {
            next += _enclosed[next] + 1;
            bool endsRun = next == end || _isWall[next];
            if (endsRun)
            {
                AddRun(bounds, next);
                bounds = [next];
            }
            else if (!MovementRules.AreJoined(sentence, next))
            {
                bounds.Add(next);
            }
        }
    }

    /// <summary>Stops at the end of a run stay there.</summary>
    private void AddRun(List<int> starts, int end)
    {
        while (end > starts[0] && Punctuation.IsStop(sentence.Forms[end - 1]))
        {
            end--;
        }

        int[] bounds = [.. starts.Where(start => start < end), end];
        for (int first = 0; first < bounds.Length - 1;)
        {
            int last = EndOfPart(bounds, first);
            if (last - first > 1)
            {
                _runs.Add(bounds[first..(last + 1)]);
            }

            first = last;
        }
    }

    /// <summary>The index of the bound at which the part of a run that starts at <paramref name="first"/> ends.</summary>
    private int EndOfPart(int[] bounds, int first)
    {
        int furthest = first + 1;
        while (furthest + 1 < bounds.Length && bounds[furthest + 1] - bounds[first] <= MostWords)
        {
            furthest++;
        }

        int halfway = (first + furthest + 1) / 2;
        return furthest == bounds.Length - 1
            ? furthest
            : Enumerable.Range(halfway, furthest - halfway + 1).MaxBy(bound => straightness(bounds[bound]));
    }
}
