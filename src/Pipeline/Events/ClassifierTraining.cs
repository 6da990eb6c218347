using MtPrep.Core.Errors;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.MaxEnt;
using MtPrep.MaxEnt.Events;
using MtPrep.Text.Corpora;

namespace MtPrep.Pipeline;

/// <summary>Collects the events of one file or stream, called <paramref name="name"/> in messages, and learns from them.</summary>
internal sealed class ClassifierTraining(string name, bool isRanking)
{
    private readonly EventSetBuilder _events = new();
    private readonly Vocabulary _outcomes = new(isRanking ? ["chosen"] : []);
    private bool _isInContext;
    private double _totalWeight;

    /// <summary>A blank line ends a ranking context, and otherwise means nothing.</summary>
    public void Add(ParsedEvent parsed)
    {
        if (parsed.Outcome is null)
        {
            if (_isInContext)
            {
                _events.EndContext();
            }
        }
        else if (isRanking)
        {
            float chosen =
                parsed.Weight
                * EventParser.ParseNumber(parsed.Outcome, parsed.Location, "how often the candidate was chosen", least: 0);
            _events.AddCandidate(parsed.Keys, chosen, parsed.Values);
            _totalWeight += chosen;
        }
        else
        {
            _events.Add(parsed.Keys, _outcomes.Add(parsed.Outcome), parsed.Weight, parsed.Values);
            _totalWeight += parsed.Weight;
        }

        _isInContext = isRanking && parsed.Outcome is not null;
    }

    public LearnerResult Learn(LearnerOptions options, Work work)
    {
        Add(default);
        try
        {
            return _totalWeight == 0
                    ? throw new LearningException("has no events. Give an outcome and its predicates on each line.")
                : _outcomes.Count == 1 && !isRanking
                    ? throw new LearningException(
                        $"every event has the outcome '{Excerpt.Of(_outcomes[0])}'. The outcome must come first on each line."
                    )
                : Learner.Train(_events, _outcomes.Words, options, work.Parallelism);
        }
        catch (LearningException error)
        {
            throw new InputException($"{name}: {error.Message}", error);
        }
    }

    public ModelBundle ToBundle(LearnerResult result, LearnerOptions options, EventFormat format) =>
        ModelBundle
            .Create(
                "maxent train",
                FormattableString.Invariant($"{_totalWeight} events"),
                ConfigFile.Format(options with { Variance = result.Variance })
            )
            .With(Parts.Classifier, new SavedClassifier(format, result.Model));
}
