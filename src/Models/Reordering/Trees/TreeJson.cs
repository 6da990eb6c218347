using System.Text.Json.Serialization;

namespace MtPrep.Models.Reordering.Trees;

/// <summary>Generates the JSON code for the options that tasks carry, and the scores that checkpoints keep.</summary>
[JsonSerializable(typeof(ReorderingOptions))]
[JsonSerializable(typeof(OrderScores))]
internal sealed partial class TreeJson : JsonSerializerContext;
