using MtPrep.Alignment;
using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Tables;
using MtPrep.Core.Workers;
using MtPrep.Tagging.Features;
using MtPrep.Text.Corpora;

namespace MtPrep.Models.WordSense;

/// <summary>ln p(source | target), with the word-sense models and with the plain table alone.</summary>
internal readonly record struct TranslationScore(double WithContext, double Plain);

/// <summary>
/// The context-aware translation model (Berger et al. 1996, section 5.1). A sense model predicts phrases and the aligner emits
/// words, so each t(f|e) is scaled by how much likelier the context makes the renderings that hold f, then normalised again.
/// Safe to share between threads.
/// </summary>
internal sealed class TranslationScorer
{
    /// <summary>A pair that cannot be aligned is scored as if no target word explained any source word.</summary>
    private static readonly double Unexplained = Math.Log(Emissions.Floor);

    private readonly AlignmentModel _model;
    private readonly Dictionary<string, SenseTable> _tables;
    private readonly Pool<PairInference> _inferences = new(() => new PairInference());

    /// <summary>The aligner must have the reverse direction.</summary>
    public TranslationScorer(AlignmentModel aligner, WordSenseModel? senses)
    {
        _model = aligner with { Forward = null };
        _tables = (senses?.Words ?? []).ToDictionary(word => word.Word, word => new SenseTable(word, _model));
    }

    public TranslationScore Score(string[] source, string[] target)
    {
        double frequencies = -source.Sum(word => Math.Log(_model.Source.Rarity[0][_model.Source.Profile(word).Ids[0]]));
        if (!AlignmentModel.Fits(source.Length, target.Length))
        {
            return new TranslationScore(frequencies + (source.Length * Unexplained), frequencies + (source.Length * Unexplained));
        }

        using Pool<PairInference>.Loan inference = _inferences.Borrow();
        inference.Item.Load(_model, source, target);
        Lattice lattice = inference.Item.Reverse;
        double plain = _model.Reverse!.Positions.Infer(lattice, []);
        Passage passage = WordSenseModel.Read(target);
        for (int i = 0; i < target.Length; i++)
        {
            _tables.GetValueOrDefault(target[i])?.Rescale(lattice, source, passage, i);
        }

        return new TranslationScore(frequencies + _model.Reverse.Positions.Infer(lattice, []), frequencies + plain);
    }

    /// <summary>The source words in one target word's renderings, with the outcomes that hold each and its plain t(f|e).</summary>
    private sealed class SenseTable
    {
        private readonly WordModel _word;
        private readonly Vocabulary _sources;
        private readonly int[][] _outcomesOf;
        private readonly float[] _plain;

        public SenseTable(WordModel word, AlignmentModel aligner)
        {
            string[][] phrases = [.. word.Senses.Model.Outcomes.SkipLast(2).Select(phrase => phrase.Split(' '))];
            (_word, _sources) = (word, new Vocabulary(phrases.SelectMany(words => words)));

            // One more entry stands for every other source word.
            _outcomesOf =
            [
                .. _sources.Words.Select(source =>
                    Enumerable.Range(0, phrases.Length).Where(o => phrases[o].Contains(source)).ToArray()
                ),
                [word.Shares.Length - 1],
            ];
            var emissions = new Emissions();
            float[] known =
            [
                .. _sources
                    .Words.Select(aligner.Source.Profile)
                    .Select(source =>
                    {
                        emissions.Compute(aligner.Table, [source], [aligner.Target.Profile(word.Word)]);
                        return emissions.Reverse[0, 0] / aligner.Source.Rarity[0][source.Ids[0]];
                    }),
            ];
            _plain = [.. known, Math.Max(1 - known.Sum(), Emissions.Floor)];
        }

        public void Rescale(Lattice lattice, string[] source, Passage target, int position)
        {
            float[] senses = _word.Predict(target, position);
            float[] factors = Array.ConvertAll(_outcomesOf, outcomes =>
                Math.Max(outcomes.Sum(o => senses[o]), 1e-6f) / outcomes.Sum(o => _word.Shares[o])
            );
            float total = factors.Zip(_plain, (factor, plain) => factor * plain).Sum();
            for (int j = 0; j < source.Length; j++)
            {
                lattice.Emission[j, position] *=
                    (_sources.Find(source[j]) is >= 0 and int known ? factors[known] : factors[^1]) / total;
            }
        }
    }
}
