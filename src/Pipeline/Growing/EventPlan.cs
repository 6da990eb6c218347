using System.Text.Json.Serialization;
using MtPrep.Core.Storage;
using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Learning;

namespace MtPrep.Pipeline.Growing;

/// <summary>Which events one kind of model gets. Its options have <c>max_events</c> fitted to the memory.</summary>
internal sealed record EventPlan(IModelKind Kind, ContextOptions Options, IReadOnlyList<SampleRate> Rates)
{
    public IModelEvents NewEvents() => Kind.NewEvents(Options, Rates);

    public static void Write(PartWriter writer, EventPlan plan)
    {
        writer.String(plan.Kind.GetType().Name);
        plan.Kind.WriteOptions(writer, plan.Options);
        writer.String(RateJson.Default.Write(plan.Rates));
    }

    public static EventPlan Read(PartReader reader, IReadOnlyList<IModelKind> kinds)
    {
        string name = reader.String();
        IModelKind kind = kinds.Single(kind => kind.GetType().Name == name);
        return new EventPlan(kind, kind.ReadOptions(reader), RateJson.Default.Read<IReadOnlyList<SampleRate>>(reader.String()));
    }
}

[JsonSerializable(typeof(IReadOnlyList<SampleRate>))]
internal sealed partial class RateJson : JsonSerializerContext;
