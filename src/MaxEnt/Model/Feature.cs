namespace MtPrep.MaxEnt.Model;

/// <summary>A predicate of the context paired with one outcome.</summary>
internal readonly record struct Feature(int Predicate, int Outcome);
