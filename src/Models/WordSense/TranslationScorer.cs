using MtPrep.Alignment.Model;
using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Tables;
using MtPrep.Core.Workers;
using MtPrep.Tagging.Features;

namespace MtPrep.Models.WordSense;

/// <summary>ln p(source | target), with the word-sense models and with the plain table alone.</summary>
internal readonly record struct TranslationScore(double WithContext, double Plain);

/// <summary>
/// The context-aware translation model (Berger et al. 1996, section 5.2): the aligner's p(source | target), with a
/// <see cref="SenseTable"/> for each modelled word. Safe to share between threads.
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
        _model = new AlignmentModel(Forward: null, aligner.Reverse! with { Table = aligner.Reverse.Table.Normalized() });
        _tables = (senses?.Words ?? []).ToDictionary(word => word.Word, word => new SenseTable(word, _model));
    }

    public TranslationScore Score(string[] source, string[] target)
    {
        // Emissions come divided by the frequency of the word that they emit.
        string[] sourceWords = _model.Source.Group(source);
        double frequencies = -sourceWords.Sum(word => Math.Log(_model.Source.Rarity[0][_model.Source.Profile(word).Ids[0]]));
        if (!AlignmentModel.Fits(source.Length, target.Length))
        {
            double score = frequencies + (sourceWords.Length * Unexplained);
            return new TranslationScore(score, score);
        }

        using Pool<PairInference>.Loan inference = _inferences.Borrow();
        inference.Item.Load(_model, source, target);
        Lattice lattice = inference.Item.Reverse;
        double plain = _model.Reverse!.Positions.Infer(lattice, []);
        Passage passage = WordSenseModel.Read(target);
        ProfiledSentence targetWords = inference.Item.TargetSentence;
        for (int word = 0; word < lattice.I; word++)
        {
            int token = targetWords.StartOf(word);
            if (targetWords.TokensIn(word) == 1 && _tables.TryGetValue(target[token], out SenseTable? table))
            {
                table.Rescale(lattice, word, sourceWords, passage, token);
            }
        }

        return new TranslationScore(frequencies + _model.Reverse.Positions.Infer(lattice, []), frequencies + plain);
    }
}
