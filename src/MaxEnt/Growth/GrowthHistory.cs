namespace MtPrep.MaxEnt.Growth;

/// <summary>A feature as it joined the model, with its gain in bits an event.</summary>
internal readonly record struct AddedFeature(ulong Key, int Outcome, float Gain);

/// <summary>One step of growth, and the bits an event that the model needed after it.</summary>
internal sealed record GrowthStep(IReadOnlyList<AddedFeature> Added, double TrainingBits, double HeldOutBits);

/// <summary>
/// Every step taken. Step 0 holds the outcome-only features; the model is the one after <paramref name="BestStep"/>.
/// </summary>
internal sealed record GrowthHistory(IReadOnlyList<GrowthStep> Steps, int BestStep, string Reason);
