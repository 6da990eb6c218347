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

    private readonly List<int[]> _runs = [];

    /// <summary>
    /// Each run as the first token of each item, and then its end. The cuts are walls too. A long run is divided at the gap with
    /// the greatest straightness.
    /// </summary>
    public List<int[]> Find(Enclosures marks, int[] cuts)
    {
        RaiseWalls(marks, cuts);
        foreach (Enclosure enclosure in marks.Pairs)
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
            if (MovementRules.StaysInPlace(sentence.Forms[token]))
            {
                KeepInPlace(token);
            }
        }
    }

    private void KeepInPlace(int token) => _isWall.AsSpan(token, 2).Fill(true);

    /// <summary>Inner ones must come first. One that has a wall inside cannot move, and its marks become walls.</summary>
    private void AddEnclosure(Enclosure enclosure)
    {
        (int open, int close) = enclosure;
        if (close - open >= MostWords || _isWall.AsSpan((open + 1)..(close + 1)).Contains(true))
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
