using MtPrep.Models.Context.Pairs;

namespace MtPrep.Models.Context.Kinds;

/// <summary>How many events the whole corpus has for one <paramref name="Subject"/>, such as a word or a pattern.</summary>
internal readonly record struct EventCount(string Subject, long Events);

/// <summary>The share of pairs from which the events of one <paramref name="Subject"/> are taken.</summary>
internal readonly record struct SampleRate(string Subject, double Rate);

/// <summary>Gathers the events of one kind of model.</summary>
internal interface IModelEvents
{
    /// <summary>Whether the pair gives any event. It is asked on any thread of any node, and changes nothing.</summary>
    bool Wants(AlignedPair pair, SplitAssignment assignment);

    /// <summary>Adds the pair's events, if it has any. Pairs come one at a time, in the corpus's order.</summary>
    void Collect(AlignedPair pair, SplitAssignment assignment);
}
