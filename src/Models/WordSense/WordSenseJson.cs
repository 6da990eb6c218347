using System.Text.Json.Serialization;

namespace MtPrep.Models.WordSense;

/// <summary>Generates the JSON code for the options that tasks carry, and the scores that checkpoints keep.</summary>
[JsonSerializable(typeof(WordSenseOptions))]
[JsonSerializable(typeof(WordSenseScores[]))]
internal sealed partial class WordSenseJson : JsonSerializerContext;
