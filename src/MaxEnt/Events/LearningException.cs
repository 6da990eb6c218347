namespace MtPrep.MaxEnt.Events;

/// <summary>These events cannot be learned with these settings. The caller adds where the events came from.</summary>
internal sealed class LearningException(string message) : Exception(message);
