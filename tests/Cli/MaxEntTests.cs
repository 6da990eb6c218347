using System.Globalization;

namespace MtPrep.Tests;

public sealed class MaxEntTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("A w=1999\nA w=1999\nA w=1999\nB w=1999\nB w=2000\n", "A w=1999", "")]
    [InlineData("3 A f\n1 B f\n", "1 A f", "--weighted")]
    public void Without_a_prior_predictions_are_the_observed_shares(string events, string query, string flag)
    {
        string[] flags = flag.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Train(events, ["--variance", "0", "--tolerance", "1e-9", .. flags]).Succeeded();
        string[] lines = _scratch.Pipe($"{query}\n\n", ["maxent", "predict", "--model", "m", "--all", .. flags]).Lines;
        string[] fields = lines[0].Split('\t');
        Assert.Equal("A", fields[0]);
        Assert.Equal(0.75, double.Parse(fields[1], CultureInfo.InvariantCulture), 1e-3);
        Assert.Equal("B", fields[2]);
        Assert.Equal("", lines[1]);
    }

    [Fact]
    public void The_three_value_formats_give_one_model()
    {
        string Predict(string format, string events)
        {
            Train(events, "--format", format).Succeeded();
            return _scratch.Pipe(events, "maxent", "predict", "--model", "m").Succeeded().Output;
        }

        string expected = Predict("libsvm", "A 1:2.5 2:1 # note\nB 1:-1 3:1\nA 1:1 1:0.5\n");
        Assert.Matches(@"^A\t0\.\d+\nB\t0\.\d+\nA\t0\.\d+\n$", expected);
        Assert.Equal(expected, Predict("zhang", "A x:2.5 y\nB x:-1 z\nA x:1.5\n"));
        Assert.Equal(expected, Predict("opennlp", "A a=x=2.5 w=y\nB a=x=-1 w=z\nA a=x=1.5e0\n"));
    }

    [Fact]
    public void A_ranker_prefers_what_was_chosen_before()
    {
        Train("1 short\n0 long\n\n0 long rare\n2 short\n0 long\n", "--ranking").Succeeded();
        string[] lines = _scratch.Pipe("long\nshort\n\nshort\n", "maxent", "predict", "--model", "m", "--unlabelled").Lines;
        Assert.Equal(["2", "1", "", "1"], lines.Select(line => line.Split('\t')[0]));
        Assert.Equal("1\t1", lines[3]);
    }

    [Fact]
    public void Growth_records_each_step()
    {
        static string Event(int n) => n % 3 == 0 ? $"A cue n{n % 7}\n" : $"B n{n % 7}\n";
        string events = string.Concat(Enumerable.Range(0, 300).Select(Event));
        Train(events, "--grow", "--history", "h.tsv").Succeeded();
        Assert.StartsWith("1\tcue\tB\t", _scratch.Read("h.tsv").Split('\n')[2]);
    }

    [Theory]
    [InlineData("B g:1\nA f:NaN\n", "--format zhang", "stdin:2: a predicate's value is 'NaN'")]
    [InlineData("A f=Infinity\n", "--format opennlp", "stdin:1: a predicate's value")]
    [InlineData("A 7\n", "--format libsvm", "stdin:1: '7' has no value")]
    [InlineData("-1 A f\n", "--weighted", "stdin:1: the weight is '-1'")]
    [InlineData("A f\nB g\n", "--min-count 5", "no predicate occurs 5 times")]
    [InlineData("A f:-1\nB g\n", "--format zhang --estimator gis", "cannot use negative feature values")]
    [InlineData("A f:-1\nB g\n", "--format zhang --estimator iis", "cannot use negative feature values")]
    [InlineData("A f\nB g\n", "--l1 1 --estimator cg-fr", "needs the lbfgs estimator")]
    [InlineData("A f\nB g\n", "--grow", "too few events")]
    [InlineData("A f\nA g\n", "--quiet", "every event has the outcome 'A'")]
    [InlineData("\n", "--quiet", "has no events")]
    public void What_cannot_be_learned_is_refused_with_the_reason(string events, string flags, string message)
    {
        Train(events, flags.Split(' ')).Failed(1, message);
        Assert.Empty(Directory.GetFiles(_scratch.Folder));
    }

    private Outcome Train(string events, params string[] flags) =>
        _scratch.Pipe(events, ["maxent", "train", "--save", "m", .. flags]);
}
