namespace MtPrep.Documents.Layout;

internal static class Wrapping
{
    /// <summary>Fills each line with as much as fits, and gives the gap that ends it. A longer word sticks out.</summary>
    public static IEnumerable<Gap> Breaks(string text, int firstRoom, int room)
    {
        Gap[] gaps = [.. Gap.In(text), new Gap(text.Length, text.Length, GapKind.Words)];
        int last = LastThatFits(text, gaps, first: 0, firstRoom);
        for (; last < gaps.Length - 1; last = LastThatFits(text, gaps, last + 1, room))
        {
            yield return gaps[last];
        }
    }

    /// <summary>What lies before, between and after these gaps.</summary>
    public static IEnumerable<Range> Parts(IEnumerable<Gap> gaps)
    {
        int start = 0;
        foreach (Gap gap in gaps)
        {
            yield return start..gap.Start;
            start = gap.End;
        }

        yield return start..;
    }

    private static int LastThatFits(string text, Gap[] gaps, int first, int room)
    {
        int best = first;
        int measured = first == 0 ? 0 : gaps[first - 1].End;
        for (int i = first; i < gaps.Length && (room -= Columns.Of(text.AsSpan(measured..gaps[i].Start))) >= 0; i++)
        {
            best = gaps[i].Kind > GapKind.Forced || gaps[best].Kind == GapKind.Forced ? i : best;
            measured = gaps[i].Start;
        }

        return best;
    }
}
