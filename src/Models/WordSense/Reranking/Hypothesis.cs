using System.Globalization;
using System.Text.RegularExpressions;
using MtPrep.Alignment.Links;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Formats;
using MtPrep.Corpora.Input;

namespace MtPrep.Models.WordSense.Reranking;

/// <summary>
/// A line of a Moses n-best list: <c>sentence ||| text ||| features ||| total</c>, perhaps with more fields, which are kept.
/// </summary>
internal sealed partial record Hypothesis(int Sentence, string Text, string Features, double Total, string[] MoreFields)
{
    /// <summary>The text without the marks, such as <c>|0-1|</c>, that say which source words each phrase translates.</summary>
    public string Translation => PhraseMark().Replace(Text, "");

    /// <summary>Runs of hypotheses for one sentence, of which the source has <paramref name="sentences"/>.</summary>
    public static IEnumerable<List<Hypothesis>> ReadLists(LineReader lines, int sentences, bool inOrder = false)
    {
        List<Hypothesis> list = [];
        foreach (string line in lines.ReadLines().Where(line => !string.IsNullOrWhiteSpace(line)))
        {
            Hypothesis hypothesis = Parse(line, lines.Location, sentences);
            if (inOrder && list.Count > 0 && hypothesis.Sentence < list[0].Sentence)
            {
                throw lines.Location.Error(
                    $"sentence {hypothesis.Sentence} follows sentence {list[0].Sentence}, and `references` needs them in order. "
                        + "Sort the list with 'sort -s -n -k1,1'."
                );
            }

            if (list.Count > 0 && list[0].Sentence != hypothesis.Sentence)
            {
                yield return list;
                list = [];
            }

            list.Add(hypothesis);
        }

        if (list.Count > 0)
        {
            yield return list;
        }
    }

    public override string ToString() =>
        string.Join(
            " ||| ",
            [FormattableString.Invariant($"{Sentence} ||| {Text} ||| {Features} ||| {Total:0.0000}"), .. MoreFields]
        );

    /// <summary>With <c>-tt</c>, Moses adds the phrase's links and scores after a comma.</summary>
    [GeneratedRegex(@"(?<!\S)\|[0-9]+-[0-9]+(,[^|]*)?\|(?!\S)")]
    private static partial Regex PhraseMark();

    private static Hypothesis Parse(string line, Location location, int sentences)
    {
        string[] fields = line.Split(TripleBarReader.Separator, StringSplitOptions.TrimEntries);
        if (
            fields is not [var number, var text, var features, var totalText, .. var more]
            || !LinkText.TryParsePosition(number, out int sentence)
            || !double.TryParse(totalText, NumberStyles.Float, CultureInfo.InvariantCulture, out double total)
            || !double.IsFinite(total)
        )
        {
            throw location.Error("expected 'number ||| hypothesis ||| features ||| total', as Moses writes it.");
        }

        return sentence < sentences
            ? new Hypothesis(sentence, text, features, total, more)
            : throw location.Error($"sentence {sentence}, and the source has {sentences} lines. Sentences count from 0.");
    }
}
