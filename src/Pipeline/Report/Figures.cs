using MtPrep.MaxEnt.Growth;
using MtPrep.Models.Segmentation;

namespace MtPrep.Pipeline;

/// <summary>The tables and drawings that the report is made of.</summary>
internal static class Figures
{
    private const int Cell = 20;
    private const int LabelRoom = 110;
    private const int LongestLabel = 14;

    /// <summary>A sortable table. Headings that start with # are over numbers.</summary>
    public static Html Table(string label, string[] headings, IEnumerable<Html[]> rows, bool isSearchable = false)
    {
        Html KindOf(int column) => headings[column].StartsWith('#') ? Html.Of($" class=\"number\"") : default;
        Html search = isSearchable
            ? Html.Of($"""<input type="search" placeholder="Search" aria-label="Search {label}"> <output></output>""")
            : default;
        return Html.Of(
            $"""
            <div class="table">{search}<div class="scroll" tabindex="0" role="region" aria-label="{label}"><table>
            <thead><tr>{headings.Select(
                (heading, column) => Html.Of($"<th{KindOf(column)}><button>{heading.TrimStart('#')}</button></th>")
            )}</tr></thead>
            <tbody>{rows.Select(row =>
                Html.Of($"<tr>{row.Select((cell, column) => Html.Of($"<td{KindOf(column)}>{cell}</td>"))}</tr>\n")
            )}</tbody></table></div></div>
            """
        );
    }

    public static Html Bar(double share, string kind = "") =>
        Html.Of($"""<span class="bar {kind}"><i style="width:{100 * share:0.#}%"></i></span>""");

    /// <summary>Training and held-out bits against the number of features, on a logarithmic axis.</summary>
    public static Html GrowthCurve(GrowthHistory history)
    {
        const double left = 48,
            right = 428,
            top = 24,
            bottom = 196;
        int total = 0;
        int[] sizes = [.. history.Steps.Select(step => Math.Max(total += step.Added.Count, 1))];
        double[] all = [.. history.Steps.SelectMany(step => new[] { step.TrainingBits, step.HeldOutBits })];
        (double low, double span, double width) = (
            all.Min(),
            Math.Max(all.Max() - all.Min(), 0.01),
            Math.Max(Math.Log(sizes[^1] / (double)sizes[0]), 0.1)
        );
        double X(double size) => left + ((right - left) * Math.Log(size / sizes[0]) / width);
        double Y(double bits) => bottom - ((bottom - top) * (bits - low) / span);
        Html Line(string kind, Func<GrowthStep, double> bits) =>
            Html.Of(
                $"""<polyline class="{kind}" points="{history.Steps.Zip(sizes, (step, size) => Html.Of($"{X(size):0.#},{Y(bits(step)):0.#} "))}"/>"""
            );
        (double stop, double best) = (X(sizes[history.BestStep]), history.Steps[history.BestStep].HeldOutBits);
        IEnumerable<Html> levels = Enumerable
            .Range(0, 4)
            .Select(k => low + (span * k / 3))
            .Select(bits =>
                Html.Of(
                    $"""<line class="grid" x1="{left}" x2="{right}" y1="{Y(bits)}" y2="{Y(bits)}"/><text x="{left - 6}" y="{Y(bits) + 4}" text-anchor="end">{bits:0.00}</text>"""
                )
            );
        IEnumerable<Html> ticks = Enumerable
            .Range(0, 7)
            .Select(power => Math.Pow(10, power))
            .Where(size => size >= sizes[0] && size <= sizes[^1])
            .Select(size => Html.Of($"""<text x="{X(size)}" y="{bottom + 18}" text-anchor="middle">{size:N0}</text>"""));
        return Html.Of(
            $"""
            <figure><svg class="curve" viewBox="0 0 450 236" role="img" aria-label="Bits for each event as the model grows">{levels}{ticks}
            <text x="4" y="12">bits</text><text x="{right}" y="232" text-anchor="end">features</text>
            {Line("training", step => step.TrainingBits)}{Line("held-out", step => step.HeldOutBits)}
            <line class="stop" x1="{stop}" x2="{stop}" y1="{top - 6}" y2="{bottom}"/><circle cx="{stop}" cy="{Y(best)}" r="4"/>
            <text x="{stop}" y="12" text-anchor="{(stop > 240 ? "end" : "middle")}">kept: {sizes[
                history.BestStep
            ]:N0}</text></svg>
            <figcaption><span class="key training"></span>training <span class="key held-out"></span>held out. Lower is better. Growth stopped as {Because(
                history.Reason
            )}.</figcaption></figure>
            """
        );
    }

    /// <summary>Source words down, target words across. Darker links are surer, and a line marks each rift.</summary>
    public static Html Grid(AlignedPair pair)
    {
        static string Label(string form) =>
            form.Length <= LongestLabel ? form : string.Concat(form.EnumerateRunes().Take(LongestLabel - 1)) + "…";
        static int At(int position) => LabelRoom + (position * Cell);
        (int right, int bottom) = (At(pair.Target.Length), At(pair.Source.Length));
        IEnumerable<Html> rows = pair.Source.Forms.Select(
            (form, s) =>
                Html.Of(
                    $"""<line class="grid" x1="{LabelRoom}" x2="{right}" y1="{At(s + 1)}" y2="{At(s + 1)}"/><text x="{LabelRoom - 6}" y="{At(s) + 14}" text-anchor="end">{Label(form)}</text>"""
                )
        );
        IEnumerable<Html> columns = pair.Target.Forms.Select(
            (form, t) =>
                Html.Of(
                    $"""<line class="grid" y1="{LabelRoom}" y2="{bottom}" x1="{At(t + 1)}" x2="{At(t + 1)}"/><text transform="translate({At(t) + 13} {LabelRoom - 6}) rotate(-60)">{Label(form)}</text>"""
                )
        );
        IEnumerable<Html> links = pair.Alignment.Links.Zip(pair.Alignment.Probabilities, (link, p) =>
            Html.Of(
                $"""<rect x="{At(link.Target) + 2}" y="{At(link.Source) + 2}" width="16" height="16" rx="3" opacity="{0.15 + (0.85 * p)}"><title>{pair.Source.Forms[link.Source]} – {pair.Target.Forms[link.Target]}: {p:0.00}</title></rect>"""
            )
        );
        IEnumerable<Html> rifts = Rifts
            .Find(pair.Source.Length, pair.Alignment.Links)
            .Index()
            .Where(gap => gap.Item && pair.Alignment.Links.Length > 0)
            .Select(gap =>
                Html.Of($"""<line class="rift" x1="{LabelRoom - 4}" x2="{right}" y1="{At(gap.Index)}" y2="{At(gap.Index)}"/>""")
            );
        return Html.Of(
            $"""
            <figure class="pair"><div class="scroll" tabindex="0" role="region" aria-label="Links of line {pair.Location.Line}">
            <svg width="{right + 44}" height="{bottom
                + 4}" role="img" aria-label="{pair.Source.Text} — {pair.Target.Text}">{rows}{columns}{rifts}{links}</svg></div>
            <figcaption>Line {pair.Location.Line}, score {pair.Alignment.Score:0.00}</figcaption></figure>
            """
        );
    }

    public static Html Grids(IEnumerable<AlignedPair> pairs) =>
        Html.Of(
            $"""
            <p>Source words run down and target words across. A stronger square is a surer link, and an orange line is a rift: a gap that no link crosses.</p>
            <div class="row">{pairs.Select(Grid)}</div>
            """
        );

    private static string Because(string reason) =>
        reason.StartsWith("reached", StringComparison.Ordinal) ? $"it {reason}" : reason;
}
