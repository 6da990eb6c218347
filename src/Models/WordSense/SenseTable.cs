using MtPrep.Alignment.Model;
using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Tables;
using MtPrep.Alignment.Words;
using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.WordSense;

/// <summary>
/// Brings one target word's sense model to bear on the translation table. The model predicts phrases and the aligner emits words,
/// so each t(f|e) is scaled by how much likelier the context makes the renderings that hold f, and then normalised again.
/// </summary>
internal sealed class SenseTable
{
    private readonly WordModel _word;

    /// <summary>The source words of the renderings. The two arrays below have one more entry, for every other word.</summary>
    private readonly Vocabulary _sources;

    private readonly int[][] _outcomesOf;
    private readonly float[] _plainProbabilities;

    public SenseTable(WordModel word, AlignmentModel aligner)
    {
        IEnumerable<string> renderings = word.Senses.Model.Outcomes.SkipLast(Renderings.CatchAlls);
        string[][] phrases = [.. renderings.Select(phrase => aligner.Source.Group(phrase.Split(' ')))];
        int[] OutcomesWith(string source) => [.. Enumerable.Range(0, phrases.Length).Where(o => phrases[o].Contains(source))];
        int otherOutcome = word.Shares.Length - 1;

        _word = word;
        _sources = new Vocabulary(phrases.SelectMany(words => words));
        _outcomesOf = [.. _sources.Words.Select(OutcomesWith), [otherOutcome]];
        float[] known = [.. _sources.Words.Select(source => PlainProbability(aligner, source, word.Word))];
        _plainProbabilities = [.. known, Math.Max(1 - known.Sum(), Emissions.Floor)];
    }

    /// <summary>The word is at this <paramref name="column"/> of the lattice, and at this position of the passage.</summary>
    public void Rescale(Lattice lattice, int column, string[] source, Passage target, int position)
    {
        float[] senses = _word.Predict(target, position);
        float[] factors = Array.ConvertAll(_outcomesOf, outcomes =>
            Math.Max(outcomes.Sum(o => senses[o]), 1e-6f) / outcomes.Sum(o => _word.Shares[o])
        );
        float total = factors.Zip(_plainProbabilities, (factor, plain) => factor * plain).Sum();
        for (int j = 0; j < source.Length; j++)
        {
            int id = _sources.Find(source[j]);
            lattice.Emission[j, column] *= (id == Vocabulary.Unknown ? factors[^1] : factors[id]) / total;
        }
    }

    /// <summary>t(f|e). Emissions come divided by the frequency of f.</summary>
    private static float PlainProbability(AlignmentModel aligner, string source, string target)
    {
        var emissions = new Emissions();
        WordProfile profile = aligner.Source.Profile(source);
        emissions.Compute(aligner.Table, [profile], [aligner.Target.Profile(target)]);
        return emissions.Reverse[0, 0] / aligner.Source.Rarity[0][profile.Ids[0]];
    }
}
