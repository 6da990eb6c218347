using System.Text.Json.Serialization;

namespace MtPrep.Pipeline.Reading;

/// <summary>Generates the JSON code for the keys of the reading tasks, and for what tasks have to tell the user.</summary>
[JsonSerializable(typeof(LineCountTask))]
[JsonSerializable(typeof(ReadTask))]
[JsonSerializable(typeof(Remark[]))]
internal sealed partial class ReadingJson : JsonSerializerContext;
