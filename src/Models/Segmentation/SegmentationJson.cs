using System.Text.Json.Serialization;

namespace MtPrep.Models.Segmentation;

/// <summary>Generates the JSON code for the options that tasks carry, and the scores that checkpoints keep.</summary>
[JsonSerializable(typeof(SegmentationOptions))]
[JsonSerializable(typeof(SegmentationScores))]
internal sealed partial class SegmentationJson : JsonSerializerContext;
