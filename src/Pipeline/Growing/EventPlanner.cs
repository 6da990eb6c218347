using MtPrep.Core.Workers;
using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Learning;

namespace MtPrep.Pipeline.Growing;

/// <summary>Decides how many events each model gets. The models of one side grow together, so they share the memory.</summary>
internal sealed class EventPlanner(CorpusSurvey corpus, EventMemory memory, IMonitor? monitor)
{
    /// <summary>Each try has this share of the events of the one before.</summary>
    private const double Shrinking = 0.95;

    public EventPlan[] Plan(IEnumerable<ModelRequest> requests)
    {
        Demand[] demands =
        [
            .. from request in requests
            where request.Options.Enabled && request.Kind.CanGrow(request.Options, corpus)
            select new Demand(request.Kind, request.Options, request.Kind.CountEvents(request.Options, corpus)),
        ];
        Dictionary<Side, double> shares = demands
            .GroupBy(demand => demand.Kind.Reads)
            .ToDictionary(side => side.Key, LargestShareThatFits);
        EventPlan[] plans = [.. demands.Select(demand => Plan(demand, shares[demand.Kind.Reads]))];
        if (shares.Values.Any(share => share < 1))
        {
            IEnumerable<string> limits = plans.Select(plan => $"{plan.Options.MaxEvents:N0} for {plan.Kind.Name}");
            monitor?.Note($"The memory budget has room for max_events of {string.Join(", ", limits)}.");
        }

        return plans;
    }

    private static ContextOptions Scaled(ContextOptions options, double share) =>
        options with { MaxEvents = Math.Max((int)(options.MaxEvents * share), ContextLearner.MinTrainingEvents) };

    private double LargestShareThatFits(IEnumerable<Demand> demands)
    {
        double Bytes(double share) =>
            demands.Sum(demand => demand.Kind.EstimateBytes(Scaled(demand.Options, share), demand.Counts, memory));

        const double Smallest = 1.0 / int.MaxValue;
        double share = 1;
        while (!memory.HasRoomFor(Bytes(share)) && share > Smallest)
        {
            share *= Shrinking;
        }

        return share;
    }

    /// <summary>Each rate is the share of pairs that gives about the most training events allowed.</summary>
    private EventPlan Plan(Demand demand, double share)
    {
        ContextOptions options = Scaled(demand.Options, share);
        SampleRate RateFor(EventCount count) =>
            new(count.Subject, options.MaxEvents / (memory.TrainingShare * Math.Max(count.Events, 1)));
        return new EventPlan(demand.Kind, options, [.. demand.Counts.Select(RateFor)]);
    }

    private sealed record Demand(IModelKind Kind, ContextOptions Options, IReadOnlyList<EventCount> Counts);
}
