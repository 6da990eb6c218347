using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Links;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Numerics;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Rescoring;
using MtPrep.Alignment.Words;
using MtPrep.Core.Workers;
using MtPrep.MaxEnt.Estimation;
using MtPrep.MaxEnt.Numerics;

namespace MtPrep.Alignment.Gold;

/// <summary>
/// Learns a <see cref="LinkModel"/>. Cross-validation chooses the prior and the threshold. A fold is a run of pairs, as
/// neighbours often share a document.
/// </summary>
internal sealed class LinkTrainer
{
    public const int FoldCount = 5;

    /// <summary>Of the traits' weights. Each fit starts from the one before.</summary>
    private static readonly double[] Variances = [0.01, 0.02, 0.04, 0.08, 0.16];

    private static readonly FitOptions Fitting = new() { Tolerance = 2e-3 };

    private readonly AlignmentModel _aligner;
    private readonly GoldPair[] _gold;
    private readonly Work _work;
    private readonly LinkFeatures _features;
    private readonly ProgressCounter _progress;

    public LinkTrainer(AlignmentModel aligner, GoldPair[] gold, Work work)
    {
        _aligner = aligner;
        _gold = gold;
        _work = work;
        _progress = work.Begin("learning from the gold", "fits");
        (WordTraits source, WordTraits target) = work.Both(
            () => WordTraits.Learn(WordsOf(gold.Select(pair => pair.Source.Words), aligner.Source), aligner.Table.Source),
            () => WordTraits.Learn(WordsOf(gold.Select(pair => pair.Target.Words), aligner.Target), aligner.Table.Target)
        );
        _features = new LinkFeatures(LinkTemplate.Default, source, target);
    }

    /// <summary>The model is measured against the <paramref name="decoding"/> of the aligner alone. It may be worse.</summary>
    public LinkModel Train(DecodingOptions decoding)
    {
        var untrained = new LinkModel(_features, Rounds: [], ThresholdSearch.Lowest, new LinkValidation(_gold.Length, 0, 0));
        Fold[] folds = [.. Enumerable.Range(0, FoldCount).Select(number => new Fold(HeldOutBy(number), untrained, Weights: []))];

        LinkEvents[] events = HeldOutEvents(folds);
        (folds, double[] prior) = FitChoosingPrior(folds, events);
        LinkModel model = Extend(untrained, Minimize(events, prior, folds[0].Weights));

        // The second round learns from the probabilities of pairs that the first had not seen, as it will meet them in use.
        folds = Array.ConvertAll(folds, EndRound);
        events = HeldOutEvents(folds);
        folds = Array.ConvertAll(Fit(folds, events, prior), EndRound);
        model = Extend(model, Minimize(events, prior, folds[0].Weights));
        _progress.Finish();

        (double threshold, double aerWith) = ThresholdSearch.Best([.. _work.Map(folds, Predict).SelectMany(pairs => pairs)]);
        double aerWithout = GoldPair.ErrorRateOf(_gold, new LinkDecoder(_aligner, decoding.WithoutLinkModel)).Aer;
        return model with { Threshold = threshold, Validation = new LinkValidation(_gold.Length, aerWithout, aerWith) };
    }

    private static IEnumerable<WordProfile> WordsOf(IEnumerable<string[]> sentences, WordInventory inventory) =>
        sentences.SelectMany(inventory.Group).Select(word => inventory.Profile(word));

    private Range HeldOutBy(int fold) => (fold * _gold.Length / FoldCount)..((fold + 1) * _gold.Length / FoldCount);

    private AlignmentModel With(LinkModel model) => _aligner with { LinkModel = model };

    private LinkModel Extend(LinkModel model, double[] weights) =>
        model with { Rounds = [.. model.Rounds, _features.Load(weights, new Matrix())] };

    private Fold EndRound(Fold fold) => fold with { Model = Extend(fold.Model, fold.Weights) };

    private LinkEvents[] HeldOutEvents(Fold[] folds) =>
        [.. _work.Map(folds, fold => LinkEvents.Of(_gold[fold.HeldOut], With(fold.Model))).SelectMany(pairs => pairs)];

    /// <summary>
    /// Widens the prior until the held-out pairs grow less likely. That is one step past the best for a single round, which suits
    /// the mean of two, as it is less extreme than either.
    /// </summary>
    private (Fold[] Folds, double[] Prior) FitChoosingPrior(Fold[] folds, LinkEvents[] events)
    {
        double[] prior = [];
        double lastLoss = double.PositiveInfinity;
        foreach (double variance in Variances)
        {
            prior = LinkPrior.Precisions(_features, variance);
            folds = Fit(folds, events, prior);
            double loss = folds.Sum(fold => new LinkLikelihood(_features, events[fold.HeldOut], prior).LossAt(fold.Weights));
            if (loss >= lastLoss)
            {
                break;
            }

            lastLoss = loss;
        }

        return (folds, prior);
    }

    private Fold[] Fit(Fold[] folds, LinkEvents[] events, double[] prior)
    {
        LinkEvents[] AllBut(Range heldOut) => [.. events[..heldOut.Start], .. events[heldOut.End..]];
        return _work.Map(folds, fold => fold with { Weights = Minimize(AllBut(fold.HeldOut), prior, fold.Weights) });
    }

    private double[] Minimize(LinkEvents[] events, double[] prior, double[] start)
    {
        double[] weights = new double[_features.RowCount * _features.Width];
        start.CopyTo(weights, 0);
        var convergence = new Convergence(Fitting, _work.Cancellation);
        var likelihood = new LinkLikelihood(_features, events, prior);
        new Lbfgs(likelihood, weights, l1: 0, convergence, new LongVectors(_work.Parallelism)).Fit();
        _progress.Advance(1);
        return weights;
    }

    private (LinkLine Gold, PairAlignment Guess)[] Predict(Fold fold)
    {
        var decoder = new LinkDecoder(With(fold.Model), fold.Model.Decoding);
        PairAlignment Align(GoldPair pair) => decoder.Align(pair.Source.Words, pair.Target.Words).ToAlignment();
        return Array.ConvertAll(_gold[fold.HeldOut], pair => (pair.Links, Align(pair)));
    }

    /// <summary>The finished rounds and the latest weights, both trained without the pairs that are held out.</summary>
    private sealed record Fold(Range HeldOut, LinkModel Model, double[] Weights);
}
