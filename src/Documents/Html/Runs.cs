using MtPrep.Documents.Content;

namespace MtPrep.Documents.Html;

/// <summary>Decides where a run of pieces is divided, and which of its spans are free to move.</summary>
internal static class Runs
{
    private const string Spaces = " \t\n\r\f";

    /// <summary>Fixes the ends of each span that is unpaired, holds a boundary, or is an item in a row.</summary>
    public static Piece[] Settled(Piece[] run)
    {
        FixUnpaired(run);
        foreach (Range stretch in BetweenBoundaries(run))
        {
            Rows.FixItems(new ArraySegment<Piece>(run)[stretch]);
        }

        FixUnpaired(run);
        return run;
    }

    /// <summary>What stands between the boundaries of a settled run, without the space and codes round its words.</summary>
    public static IEnumerable<Piece[]> Divided(Piece[] run, string source) =>
        from stretch in BetweenBoundaries(run)
        where run.Take(stretch).Any(piece => piece.HasLetters)
        select WithoutOuterSpace(WithoutOuterCodes(run.AsSpan(stretch)), source);

    private static IEnumerable<Range> BetweenBoundaries(Piece[] run)
    {
        for (int start = 0, end; start < run.Length; start = end + 1)
        {
            end = Array.FindIndex(run, start, piece => piece.IsBoundary) is int found and >= 0 ? found : run.Length;
            yield return start..end;
        }
    }

    private static void FixUnpaired(Piece[] run)
    {
        Stack<int> open = [];
        for (int index = 0; index < run.Length; index++)
        {
            if (run[index] is { Kind: InlineKind.Opening, IsFixed: false })
            {
                open.Push(index);
            }
            else if (!run[index].IsFixed && open.TryPeek(out int opening) && run[index].Closes(run[opening]))
            {
                open.Pop();
            }
            else if (run[index].IsBoundary || run[index].Kind == InlineKind.Closing)
            {
                open.Push(index);
                FixAll();
            }
        }

        FixAll();

        void FixAll()
        {
            while (open.TryPop(out int index))
            {
                run[index] = run[index].Fixed();
            }
        }
    }

    private static Piece[] WithoutOuterCodes(ReadOnlySpan<Piece> pieces)
    {
        static bool IsBlank(Piece piece) =>
            piece.IsSpace || piece is { Kind: InlineKind.Point or InlineKind.LineBreak or InlineKind.Kept, Text: "" };

        while (true)
        {
            int fromStart = IsBlank(pieces[0]) ? 1 : 0;
            int fromEnd = IsBlank(pieces[^1]) ? 1 : 0;
            if (fromStart + fromEnd == 0 && !pieces[^1].Closes(pieces[0]))
            {
                return pieces.ToArray();
            }

            pieces = fromStart + fromEnd == 0 ? pieces[1..^1] : pieces[fromStart..^fromEnd];
        }
    }

    private static Piece[] WithoutOuterSpace(Piece[] pieces, string source)
    {
        if (pieces[0] is { IsWords: true } first)
        {
            int start = first.End - source.AsSpan(first.Start..first.End).TrimStart(Spaces).Length;
            pieces[0] = first with { Start = start, Text = first.Text.AsSpan().TrimStart(Spaces).ToString() };
        }

        if (pieces[^1] is { IsWords: true } last)
        {
            int end = last.Start + source.AsSpan(last.Start..last.End).TrimEnd(Spaces).Length;
            pieces[^1] = last with { End = end, Text = last.Text.AsSpan().TrimEnd(Spaces).ToString() };
        }

        return pieces;
    }
}
