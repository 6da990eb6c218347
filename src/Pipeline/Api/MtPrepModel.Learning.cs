using Microsoft.Extensions.DependencyInjection;
using MtPrep.Alignment.Gold;
using MtPrep.Alignment.Links;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Rescoring;
using MtPrep.Alignment.Storage;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Api;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Jobs;
using MtPrep.Pipeline.Loading;
using MtPrep.Text.Tokens;

namespace MtPrep;

// Learning from a host's own pairs. Each call gives a new model.
public sealed partial class MtPrepModel
{
    /// <summary>Trains an aligner and a filter, on all cores, as <c>mtprep align --save</c> does.</summary>
    /// <param name="pairs">The corpus. It is read once, and need not fit in memory.</param>
    /// <param name="settings">
    /// Each <c>key=value</c>, named as the training flags of <c>align</c> are: <c>passes=3</c>, <c>memory_budget=2G</c>.
    /// </param>
    /// <param name="options">How the model reads text, in training and after.</param>
    /// <param name="cancellationToken">Stops the training.</param>
    /// <exception cref="ConfigurationException">A setting is unknown or has a bad value.</exception>
    /// <exception cref="InputException">No pair can be aligned, or a file that a setting names cannot be read.</exception>
    public static MtPrepModel TrainAligner(
        IEnumerable<SentencePair> pairs,
        IEnumerable<string>? settings = null,
        ModelOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        options ??= new ModelOptions();
        PieceModels pieces = LoadPieces(options);
        var given = new HostSettings(settings ?? []);
        AlignScaleOptions scale = given.Take(new AlignScaleOptions());
        AlignmentOptions alignment = given.TakeRest(new AlignmentOptions());
        ConfigurationException.ThrowIf(scale.Conflict ?? AlignmentChecks.Conflict(alignment));

        var request = new AlignerRequest(alignment) { LearnsFilter = true };
        LoadedModel trained = Learn(request, pairs, TokenRules.ForNewModel(options.Tokenized), scale, cancellationToken);
        return new MtPrepModel(trained, options, pieces);
    }

    /// <summary>Learns a link model, as <c>mtprep align --gold</c> does. This model is not changed.</summary>
    /// <param name="pairs">The pairs that have gold links. Any after them are not read.</param>
    /// <param name="goldLinks">A line for each pair, such as <c>0-0 1-2 2p2</c>: source-target, from 0.</param>
    /// <param name="cancellationToken">Stops the training.</param>
    /// <exception cref="InputException">The links do not fit the pairs.</exception>
    public LinkModelResult LearnLinkModel(
        IEnumerable<SentencePair> pairs,
        IEnumerable<string> goldLinks,
        CancellationToken cancellationToken = default
    )
    {
        SavedAligner aligner = _model.Aligner;
        var work = Work.OnAllCores(cancellationToken);
        GoldLinks links = HostInput.Gold(goldLinks);
        TextPair[] first = [.. HostInput.Pairs(pairs).Take(Math.Max(links.Pairs.Keys.Max(), links.Pairs.Count))];
        var standard = new GoldStandard(links, new AlignmentOptions(), first.Length, line => first[line], _model.Tokens);
        GoldPair[] gold = standard.ReadWith(aligner.Model, work.Monitor);
        LinkModel learned = AlignerLearning.LearnLinkModel(aligner, gold, work);
        LoadedModel taught = _model.Revised(aligner.With(learned), $"{gold.Length} gold pairs");
        return new LinkModelResult(new MtPrepModel(taught, _options, _pieces), learned.Validation);
    }

    /// <summary>A copy whose aligner has also learned from these pairs, as with <c>mtprep align --update</c>.</summary>
    /// <exception cref="InputException">No pair can be aligned.</exception>
    public MtPrepModel Update(IEnumerable<SentencePair> pairs, CancellationToken cancellationToken = default)
    {
        var request = new AlignerRequest(new AlignmentOptions()) { Saved = _model, Updates = true };
        return new(Learn(request, pairs, _model.Tokens, new AlignScaleOptions(), cancellationToken), _options, _pieces);
    }

    private static LoadedModel Learn(
        AlignerRequest request,
        IEnumerable<SentencePair> pairs,
        TokenRules tokens,
        AlignScaleOptions scale,
        CancellationToken cancellation
    ) =>
        scale.Workspace.Use(Work.OnAllCores(cancellation), steps =>
        {
            var reading = steps.GetRequiredService<CorpusStep>();
            return request.LearnFrom(reading.Run(HostInput.Pairs(pairs), HostInput.PairsName, tokens), steps);
        });
}
