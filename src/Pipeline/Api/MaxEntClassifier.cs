using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Core.Yaml;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Storage;
using MtPrep.MaxEnt.Training;
using MtPrep.Pipeline.Classifying;
using MtPrep.Text.Unicode;

namespace MtPrep;

/// <summary>An outcome, and the predicates that held when it was seen.</summary>
/// <param name="outcome">What happened.</param>
/// <param name="predicates">The names of the predicates that held.</param>
public sealed class TrainingEvent(string outcome, IReadOnlyList<string> predicates)
{
    /// <summary>What happened.</summary>
    public string Outcome => outcome;

    /// <summary>The names of the predicates that held.</summary>
    public IReadOnlyList<string> Predicates => predicates;

    /// <summary>A value for each predicate. Without them, each counts as 1, once.</summary>
    public IReadOnlyList<float>? Values { get; init; }

    /// <summary>How many times the event counts.</summary>
    public float Weight { get; init; } = 1;
}

/// <summary>An outcome and its probability.</summary>
/// <param name="Outcome">The outcome.</param>
/// <param name="Probability">Its probability in the context given.</param>
public readonly record struct Prediction(string Outcome, float Probability);

/// <summary>
/// A maximum-entropy classifier, as <c>mtprep maxent</c> trains and applies it. Any number of threads may use one at once.
/// </summary>
public sealed class MaxEntClassifier
{
    private readonly ModelBundle _bundle;
    private readonly MaxEntModel _model;

    private MaxEntClassifier(ModelBundle bundle)
    {
        _bundle = bundle;
        _model = bundle.Require(SavedClassifier.Part).Model;
    }

    /// <summary>Fits a classifier, on all cores.</summary>
    /// <param name="events">The training events.</param>
    /// <param name="settings">
    /// Each <c>key=value</c>, named as the flags of <c>maxent train</c> are: <c>grow=true</c>, <c>max_features=500</c>.
    /// </param>
    /// <param name="cancellationToken">Stops the training.</param>
    /// <exception cref="ConfigurationException">A setting is unknown or has a bad value.</exception>
    /// <exception cref="InputException">These events cannot be learned with these settings.</exception>
    public static MaxEntClassifier Train(
        IEnumerable<TrainingEvent> events,
        IEnumerable<string>? settings = null,
        CancellationToken cancellationToken = default
    )
    {
        LearnerOptions options = OptionYaml.Override(new LearnerOptions(), settings ?? []);
        var training = new ClassifierTraining("events", isRanking: false);
        foreach (TrainingEvent item in events)
        {
            (ulong[] keys, float[] values) = Encode(item.Predicates, item.Values);
            bool isGoodWeight = float.IsFinite(item.Weight) && item.Weight >= 0;
            ArgumentOutOfRangeException.ThrowIfNotEqual(isGoodWeight, true, nameof(item.Weight));
            training.Add(item.Outcome, item.Weight, keys, values);
        }

        LearnerResult result = training.Learn(options, Work.OnAllCores(cancellationToken));
        return new MaxEntClassifier(training.ToBundle(result, options, EventFormat.Plain));
    }

    /// <summary>Reads a file written by <see cref="Save"/> or by <c>mtprep maxent train</c>.</summary>
    /// <exception cref="InputException">The file is missing, damaged, too new or of another kind.</exception>
    public static MaxEntClassifier Load(string path) => new(ModelBundle.Load(path));

    /// <summary>Writes the model file, whole or not at all.</summary>
    public void Save(string path) => _bundle.Save(path ?? throw new ArgumentNullException(nameof(path)));

    /// <summary>Every outcome with its probability, likeliest first. Unknown predicates are ignored.</summary>
    public IReadOnlyList<Prediction> Predict(IReadOnlyList<string> predicates, IReadOnlyList<float>? values = null)
    {
        (ulong[] keys, float[] sums) = Encode(predicates, values);
        float[] probabilities = new float[_model.Outcomes.Count];
        _model.Predict(keys, probabilities, sums);
        IEnumerable<Prediction> predictions = _model.Outcomes.Zip(probabilities, (outcome, p) => new Prediction(outcome, p));
        return [.. predictions.OrderByDescending(prediction => prediction.Probability)];
    }

    private static (ulong[] Keys, float[] Values) Encode(IReadOnlyList<string> predicates, IReadOnlyList<float>? values)
    {
        if (values is not null && (values.Count != predicates.Count || !values.All(float.IsFinite)))
        {
            throw new ArgumentException("Give one finite value for each predicate.", nameof(values));
        }

        OrderedDictionary<ulong, float> sums = [];
        for (int i = 0; i < predicates.Count; i++)
        {
            ulong key = Keys.Of(NormalForms.Compose(predicates[i]));
            sums[key] = values is null ? 1 : sums.GetValueOrDefault(key) + values[i];
        }

        return ([.. sums.Keys], [.. sums.Values]);
    }
}
