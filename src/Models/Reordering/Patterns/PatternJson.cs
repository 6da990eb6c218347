using System.Text.Json.Serialization;

namespace MtPrep.Models.Reordering.Patterns;

/// <summary>Generates the JSON code for the options that tasks carry, and the scores that checkpoints keep.</summary>
[JsonSerializable(typeof(ReorderingOptions))]
[JsonSerializable(typeof(PatternScores[]))]
internal sealed partial class PatternJson : JsonSerializerContext;
