using MtPrep.Core.Workers;

namespace MtPrep.Alignment.Terms;

/// <summary>How common the words of some candidates are in everyday text.</summary>
internal sealed class GeneralText
{
    private const double Weight = 0.4;

    /// <summary>The bounds of ln of a word's frequency in the corpus over that in everyday text, and its usual value.</summary>
    private const double LeastKeyness = -1;
    private const double MostKeyness = 5;
    private const double UsualKeyness = 2;

    private readonly Dictionary<string, long> _counts;
    private readonly long _length = 1;

    public GeneralText(IEnumerable<string> lines, Candidate[] candidates, Usage usage, Work work)
    {
        _counts = candidates.SelectMany(it => it.Content).DistinctBy(word => word.Text).ToDictionary(word => word.Text, _ => 0L);
        ProgressCounter progress = work.Begin("reading the general text", "lines");
        foreach (string line in lines)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            string[] words = usage.Parse(line).Grouped.Words;
            _length += words.Length;
            foreach (string word in words.Where(_counts.ContainsKey))
            {
                _counts[word]++;
            }

            progress.Advance(1);
        }

        progress.Finish();
    }

    /// <summary>What it adds to the <see cref="Termhood"/> of a phrase, by its most particular word and by all of them.</summary>
    public double OddsOf(Candidate it) => Weight * (((it.Content.Max(Keyness) + it.Content.Average(Keyness)) / 2) - UsualKeyness);

    private double Keyness(WordUse word) =>
        word.Frequency == 0 && _counts[word.Text] == 0
            ? UsualKeyness
            : Math.Clamp(Math.Log(word.Frequency * _length / (_counts[word.Text] + 0.5)), LeastKeyness, MostKeyness);
}
