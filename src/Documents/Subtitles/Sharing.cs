using MtPrep.Documents.Layout;

namespace MtPrep.Documents.Subtitles;

/// <summary>Cuts a translation into cues or lines. It gives too few cuts only if the text has too few gaps.</summary>
internal static class Sharing
{
    /// <summary>How far a cut moves to reach punctuation, as a share of the shorter part beside it.</summary>
    private const double Pull = 0.3;

    /// <summary>The same where the source is cut at punctuation, which the translation most likely has too.</summary>
    private const double StrongPull = 0.8;

    /// <summary>In columns. A short word is mostly an article or a preposition, which belongs with the next.</summary>
    private const int AfterShortWord = 4;

    /// <summary>Cuts in the proportions of the source's. If possible, no part is wider than <paramref name="room"/>.</summary>
    public static List<Gap> Like(string source, int[] cuts, string text, int room = int.MaxValue)
    {
        Gap[] samePlaces = text.Length == source.Length ? [.. Gap.In(text).Where(gap => cuts.Contains(gap.Start))] : [];
        if (samePlaces.Length == cuts.Length)
        {
            return [.. samePlaces];
        }

        double width = Math.Max(Columns.Of(source), 1);
        Aim AimAt(int cut) =>
            new(Columns.Of(source.AsSpan(..cut)) / width, char.IsPunctuation(source[cut - 1]) ? StrongPull : Pull);

        return Cut(text, [.. cuts.Select(AimAt)], room);
    }

    public static List<Gap> Evenly(string text, int parts, int room) =>
        Cut(text, [.. Enumerable.Range(1, parts - 1).Select(cut => new Aim((double)cut / parts, Pull))], room);

    private static List<Gap> Cut(string text, Aim[] aims, int room)
    {
        Gap[] gaps = [.. Gap.In(text)];
        if (gaps.Length <= aims.Length)
        {
            return [.. gaps];
        }

        int[] columns = ColumnsOf(gaps, text);
        int width = Columns.Of(text);
        double[] shares = [0, .. aims.Select(aim => aim.Share), 1];
        List<Gap> cuts = [];
        for (int cut = 0, last = -1; cut < aims.Length; cut++)
        {
            int partsAfter = aims.Length - cut;
            double reach = aims[cut].Pull * width * Math.Min(shares[cut + 1] - shares[cut], shares[cut + 2] - shares[cut + 1]);
            int start = last < 0 ? 0 : columns[last] + 1;
            bool IsTooWide(int gap) => columns[gap] - start > room || (width - columns[gap] - 1) / partsAfter > room;
            double Cost(int gap) => Math.Abs(columns[gap] - (aims[cut].Share * width)) + Penalty(gaps[gap], text, reach);

            last = Enumerable.Range(last + 1, gaps.Length - partsAfter - last).MinBy(gap => (IsTooWide(gap), Cost(gap)));
            cuts.Add(gaps[last]);
        }

        return cuts;
    }

    private static int[] ColumnsOf(Gap[] gaps, string text)
    {
        int[] columns = new int[gaps.Length];
        for (int i = 0; i < gaps.Length; i++)
        {
            (int start, int before) = i == 0 ? (0, 0) : (gaps[i - 1].Start, columns[i - 1]);
            columns[i] = before + Columns.Of(text.AsSpan(start..gaps[i].Start));
        }

        return columns;
    }

    private static double Penalty(Gap gap, string text, double reach) =>
        gap.Kind switch
        {
            GapKind.Punctuation => 0,
            GapKind.Words => reach + (text.AsSpan(Math.Max(gap.Start - 4, 0)..gap.Start).Contains(' ') ? AfterShortWord : 0),
            GapKind.Characters => 2 * reach,
            _ => 3 * reach,
        };

    /// <summary>The share of the text that should lie before a cut.</summary>
    private readonly record struct Aim(double Share, double Pull);
}
