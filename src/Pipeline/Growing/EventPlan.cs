using System.Text.Json;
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
        writer.String(JsonSerializer.Serialize(plan.Options, plan.Options.GetType()));
        writer.String(JsonSerializer.Serialize(plan.Rates));
    }

    public static EventPlan Read(PartReader reader, IReadOnlyList<IModelKind> kinds)
    {
        string name = reader.String();
        IModelKind kind = kinds.Single(kind => kind.GetType().Name == name);
        var options = (ContextOptions)JsonSerializer.Deserialize(reader.String(), kind.DefaultOptions.GetType())!;
        return new EventPlan(kind, options, JsonSerializer.Deserialize<SampleRate[]>(reader.String())!);
    }
}
