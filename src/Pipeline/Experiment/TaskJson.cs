using System.Text.Json.Serialization;
using MtPrep.Execution.Merging;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Applying;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Filtering;
using MtPrep.Pipeline.Growing;
using MtPrep.Pipeline.Printing;
using MtPrep.Pipeline.Reading;
using MtPrep.Pipeline.SentencePairing;

namespace MtPrep.Pipeline.Experiment;

/// <summary>Generates the JSON code for each task that <see cref="Wiring.TaskFormatFor"/> lists.</summary>
[JsonSerializable(typeof(LineCountTask))]
[JsonSerializable(typeof(ReadTask))]
[JsonSerializable(typeof(PairingTask))]
[JsonSerializable(typeof(EncodeTask))]
[JsonSerializable(typeof(ScreenTask))]
[JsonSerializable(typeof(KeptHashTask))]
[JsonSerializable(typeof(RepeatTask))]
[JsonSerializable(typeof(DuplicateTask))]
[JsonSerializable(typeof(CountTask))]
[JsonSerializable(typeof(DecodeTask))]
[JsonSerializable(typeof(PrintTask))]
[JsonSerializable(typeof(FilterTask))]
[JsonSerializable(typeof(HoldOutTask))]
[JsonSerializable(typeof(LinkedHashTask))]
[JsonSerializable(typeof(StatusTask))]
[JsonSerializable(typeof(PermuteTask))]
[JsonSerializable(typeof(RelinkTask))]
[JsonSerializable(typeof(EventTask))]
[JsonSerializable(typeof(ApplyTask))]
[JsonSerializable(typeof(JoinTask))]
internal sealed partial class TaskJson : JsonSerializerContext;
