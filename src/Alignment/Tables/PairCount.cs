namespace MtPrep.Alignment.Tables;

/// <summary>How often a source word and a target word are expected to be linked.</summary>
internal readonly record struct PairCount(int Source, int Target, long Count);
