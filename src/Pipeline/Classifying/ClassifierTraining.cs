using MtPrep.Core.Errors;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Core.Yaml;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Storage;
using MtPrep.MaxEnt.Training;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Classifying;

/// <summary>
/// Collects the events of one file or stream, called <paramref name="name"/> in messages, and learns from them.
/// </summary>
internal sealed class ClassifierTraining(string name, bool isRanking)
{
    private readonly EventSetBuilder _events = new();
    private readonly Vocabulary _outcomes = new(isRanking ? ["chosen"] : []);
    private bool _hasOpenContext;
    private double _totalWeight;

    /// <summary>No values means that all are 1.</summary>
    public void Add(string outcome, float weight, ulong[] keys, float[] values)
    {
        _events.Add(keys, _outcomes.Add(outcome), weight, values);
        _totalWeight += weight;
    }

    /// <summary>Adds a candidate to the ranking context that <see cref="EndContext"/> ends.</summary>
    public void AddCandidate(float timesChosen, ulong[] keys, float[] values)
    {
        _events.AddCandidate(keys, timesChosen, values);
        _totalWeight += timesChosen;
        _hasOpenContext = true;
    }

    public void EndContext()
    {
        if (_hasOpenContext)
        {
            _events.EndContext();
            _hasOpenContext = false;
        }
    }

    public LearnerResult Learn(LearnerOptions options, Work work)
    {
        EndContext();
        if (_totalWeight == 0)
        {
            throw new InputException($"{name}: has no events. Give an outcome and its predicates on each line.");
        }

        if (_outcomes.Count == 1 && !isRanking)
        {
            throw new InputException(
                $"{name}: every event has the outcome '{Excerpt.Of(_outcomes[0])}'. The outcome must come first on each line."
            );
        }

        try
        {
            return Learner.Train(_events, _outcomes.Words, options, work.Parallelism);
        }
        catch (LearningException error)
        {
            throw new InputException($"{name}: {error.Message}", error);
        }
    }

    public ModelBundle ToBundle(LearnerResult result, LearnerOptions options, EventFormat format)
    {
        string data = FormattableString.Invariant($"{_totalWeight} events");
        string settings = OptionYaml.Format(options with { Variance = result.Variance });
        return ModelBundle.Create("maxent train", data, settings).With(SavedClassifier.Part, new(format, result.Model));
    }
}
