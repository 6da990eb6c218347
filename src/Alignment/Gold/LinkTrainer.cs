using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Links;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Numerics;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Rescoring;
using MtPrep.Alignment.Words;
using MtPrep.Core.Workers;
using MtPrep.MaxEnt.Estimation;

namespace MtPrep.Alignment.Gold;

/// <summary>
/// Learns a <see cref="LinkModel"/>. Cross-validation chooses the prior by likelihood, which keeps the probabilities calibrated,
/// and the rounds and the threshold by error rate. A fold is a run of pairs, as neighbours often share a document.
/// </summary>
internal sealed class LinkTrainer
{
    public const int FoldCount = 5;

    private const int MostRounds = 2;

    /// <summary>Of the traits' weights. Each fit starts from the one before.</summary>
    private static readonly double[] Variances = [0.005, 0.01, 0.02, 0.04, 0.08];

    private static readonly FitOptions Fitting = new() { Tolerance = 2e-3 };

    private readonly AlignmentModel _aligner;
    private readonly GoldPair[] _gold;
    private readonly Work _work;
    private readonly LinkFeatures _features;
    private readonly ProgressCounter _progress;

    private LinkTrainer(AlignmentModel aligner, GoldPair[] gold, Work work)
    {
        _aligner = aligner;
        _gold = gold;
        _work = work;
        _progress = work.Begin("learning from the gold", "fits");
        (WordTraits source, WordTraits target) = BothSides.Compute(
            () => WordTraits.Learn(WordsOf(gold.Select(pair => pair.Source.Words), aligner.Source), aligner.Table.Source),
            () => WordTraits.Learn(WordsOf(gold.Select(pair => pair.Target.Words), aligner.Target), aligner.Table.Target),
            work
        );
        _features = new LinkFeatures(LinkTemplate.Default, source, target);
    }

    /// <summary>The model is measured against the <paramref name="decoding"/> of the aligner alone. It may be worse.</summary>
    public static LinkModel Train(AlignmentModel aligner, GoldPair[] gold, DecodingOptions decoding, Work work) =>
        new LinkTrainer(aligner, gold, work).Train(decoding.WithoutLinkModel);

    private static IEnumerable<WordProfile> WordsOf(IEnumerable<string[]> sentences, WordInventory inventory) =>
        sentences.SelectMany(inventory.Group).Select(inventory.Profile);

    private LinkModel Train(DecodingOptions plain)
    {
        double aerWithout = GoldPair.ErrorRateOf(_gold, new LinkDecoder(_aligner, plain)).Aer;
        var untried = new LinkValidation(_gold.Length, aerWithout, AerWith: double.PositiveInfinity);
        var model = new LinkModel(_features, Rounds: [], Threshold: 0, untried);
        Fold[] folds = [.. Enumerable.Range(0, FoldCount).Select(number => new Fold(HeldOutBy(number), model, Weights: []))];
        double[] variances = Variances;
        while (model.Rounds.Count < MostRounds)
        {
            // A later round learns from probabilities of pairs that the earlier ones had not seen, as it will meet in use.
            LinkEvents[] events = [.. _work.Map(folds, HeldOutEvents).SelectMany(run => run)];
            (Fit[] fits, double variance) = FitFolds(folds, events, variances);
            variances = [variance];
            folds = [.. folds.Zip(fits, (fold, fit) => new Fold(fold.HeldOut, Extend(fold.Model, fit.Weights), fit.Weights))];
            (double threshold, double aer) = ThresholdSearch.Best([.. _work.Map(folds, Predict).SelectMany(run => run)]);
            if (aer >= model.Validation.AerWith)
            {
                break;
            }

            model = Extend(model, Minimize(events, LinkPrior.Precisions(_features, variance), fits[0].Weights)) with
            {
                Threshold = threshold,
                Validation = model.Validation with { AerWith = aer },
            };
        }

        _progress.Finish();
        return model;
    }

    private Range HeldOutBy(int fold) => (fold * _gold.Length / FoldCount)..((fold + 1) * _gold.Length / FoldCount);

    private AlignmentModel With(LinkModel model) => _aligner with { LinkModel = model };

    private LinkModel Extend(LinkModel model, double[] weights) =>
        model with { Rounds = [.. model.Rounds, _features.Load(weights, new Matrix())] };

    /// <summary>Widens the prior for as long as the held-out pairs grow likelier.</summary>
    private (Fit[] Fits, double Variance) FitFolds(Fold[] folds, LinkEvents[] events, double[] variances)
    {
        Fit[] best = [.. folds.Select(fold => new Fit(fold.Weights, double.PositiveInfinity))];
        double chosen = variances[0];
        foreach (double variance in variances)
        {
            double[] prior = LinkPrior.Precisions(_features, variance);
            Fit[] fits = _work.Map([.. folds.Zip(best)], last => FitFold(last.First.HeldOut, events, prior, last.Second.Weights));
            if (fits.Sum(fit => fit.HeldOutLoss) >= best.Sum(fit => fit.HeldOutLoss))
            {
                break;
            }

            best = fits;
            chosen = variance;
        }

        return (best, chosen);
    }

    private Fit FitFold(Range heldOut, LinkEvents[] events, double[] prior, double[] start)
    {
        double[] weights = Minimize([.. events[..heldOut.Start], .. events[heldOut.End..]], prior, start);
        return new Fit(weights, new LinkLikelihood(_features, events[heldOut], prior).LossAt(weights));
    }

    private double[] Minimize(LinkEvents[] events, double[] prior, double[] start)
    {
        double[] weights = new double[_features.RowCount * _features.Width];
        start.CopyTo(weights, 0);
        var convergence = new Convergence(Fitting, _work.Cancellation);
        new Lbfgs(new LinkLikelihood(_features, events, prior), weights, l1: 0, convergence).Fit();
        _progress.Advance(1);
        return weights;
    }

    private LinkEvents[] HeldOutEvents(Fold fold) => LinkEvents.Of(_gold[fold.HeldOut], With(fold.Model));

    private (LinkLine Gold, PairAlignment Guess)[] Predict(Fold fold)
    {
        var decoder = new LinkDecoder(With(fold.Model), fold.Model.Decoding with { Threshold = ThresholdSearch.Lowest });
        PairAlignment Align(GoldPair pair) => decoder.Align(pair.Source.Words, pair.Target.Words).ToAlignment();
        return Array.ConvertAll(_gold[fold.HeldOut], pair => (pair.Links, Align(pair)));
    }

    /// <summary>The rounds so far, trained without some pairs, and the last one's weights, from which the next starts.</summary>
    private sealed record Fold(Range HeldOut, LinkModel Model, double[] Weights);

    private sealed record Fit(double[] Weights, double HeldOutLoss);
}
