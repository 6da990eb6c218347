using MtPrep.MaxEnt.Growth;

namespace MtPrep.Models.Context.Drawing;

/// <summary>Training and held-out bits against the number of features, on a logarithmic axis.</summary>
internal sealed class GrowthCurve
{
    private const double Left = 48;
    private const double Right = 428;
    private const double Top = 24;
    private const double Bottom = 196;
    private const int GridLines = 4;

    private readonly GrowthTrace _history;

    /// <summary>The number of features after each step.</summary>
    private readonly int[] _sizes;

    private readonly double _leastBits;
    private readonly double _rangeOfBits;

    public GrowthCurve(GrowthTrace history)
    {
        _history = history;
        _sizes = [.. history.Steps.Select(step => Math.Max(step.Features, 1))];
        _leastBits = history.Steps.Min(step => Math.Min(step.TrainingBits, step.HeldOutBits));
        _rangeOfBits = Math.Max(history.Steps.Max(step => Math.Max(step.TrainingBits, step.HeldOutBits)) - _leastBits, 0.01);
    }

    public Html Draw()
    {
        double spacing = _rangeOfBits / (GridLines - 1);
        IEnumerable<double> levels = Enumerable.Range(0, GridLines).Select(line => _leastBits + (line * spacing));
        IEnumerable<double> powersOfTen = Enumerable.Range(0, 7).Select(power => Math.Pow(10, power));
        IEnumerable<double> ticks = powersOfTen.Where(size => size >= _sizes[0] && size <= _sizes[^1]);
        string reason = _history.Reason.StartsWith("reached", StringComparison.Ordinal)
            ? $"it {_history.Reason}"
            : _history.Reason;
        return Html.Of(
            $"""
            <figure><svg class="curve" viewBox="0 0 450 236" role="img" aria-label="Bits for each event as the model grows">
            {levels.Select(GridLine)}{ticks.Select(Tick)}
            <text x="4" y="12">bits</text><text x="{Right}" y="232" text-anchor="end">features</text>
            {Line("training", step => step.TrainingBits)}{Line("held-out", step => step.HeldOutBits)}{StoppingPoint()}</svg>
            <figcaption><span class="key training"></span>training <span class="key held-out"></span>held out.
            Lower is better. Growth stopped as {reason}.</figcaption></figure>
            """
        );
    }

    private double X(double size)
    {
        double logRange = Math.Max(Math.Log(_sizes[^1] / (double)_sizes[0]), 0.1);
        return Left + ((Right - Left) * Math.Log(size / _sizes[0]) / logRange);
    }

    private double Y(double bits) => Bottom - ((Bottom - Top) * (bits - _leastBits) / _rangeOfBits);

    private Html GridLine(double bits) =>
        Html.Of(
            $"""
            <line class="grid" x1="{Left}" x2="{Right}" y1="{Y(bits)}" y2="{Y(bits)}"/>
            <text x="{Left - 6}" y="{Y(bits) + 4}" text-anchor="end">{bits:0.00}</text>
            """
        );

    private Html Tick(double size) => Html.Of($"""<text x="{X(size)}" y="{Bottom + 18}" text-anchor="middle">{size:N0}</text>""");

    private Html Line(string cssClass, Func<GrowthPoint, double> bits)
    {
        IEnumerable<Html> points = _history.Steps.Zip(_sizes, (step, size) => Html.Of($"{X(size):0.#},{Y(bits(step)):0.#} "));
        return Html.Of($"""<polyline class="{cssClass}" points="{points}"/>""");
    }

    private Html StoppingPoint()
    {
        int kept = _sizes[_history.BestStep];
        double x = X(kept);
        double y = Y(_history.Steps[_history.BestStep].HeldOutBits);
        string anchor = x > (Left + Right) / 2 ? "end" : "middle";
        return Html.Of(
            $"""
            <line class="stop" x1="{x}" x2="{x}" y1="{Top - 6}" y2="{Bottom}"/><circle cx="{x}" cy="{y}" r="4"/>
            <text x="{x}" y="12" text-anchor="{anchor}">kept: {kept:N0}</text>
            """
        );
    }
}
