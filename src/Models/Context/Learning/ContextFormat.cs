using MtPrep.Core.Storage;
using MtPrep.MaxEnt.Growth;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Storage;
using MtPrep.MaxEnt.Templates;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.Storage;
using static MtPrep.Core.Storage.PartReader;

namespace MtPrep.Models.Context.Learning;

/// <summary>Stores a <see cref="ContextModel"/> without its word attributes, which the models of one part share.</summary>
internal static class ContextFormat
{
    public static void Write(PartWriter writer, ContextModel model)
    {
        AttributeFormat.Write(writer, model.Templates);
        MaxEntFormat.Write(writer, model.Model);
        model.Names.Write(writer);
        writer.List(model.History.Steps, step => WriteStep(writer, step));
        writer.Number(model.History.BestStep);
        writer.String(model.History.Reason);
    }

    public static ContextModel Read(PartReader reader, WordAttributes attributes, int outcomes)
    {
        TemplateSet templates = AttributeFormat.ReadTemplates(reader);
        MaxEntModel model = MaxEntFormat.Read(reader);
        (PredicateNames names, ulong[] named) = PredicateNames.Read(reader);
        var history = new GrowthHistory(reader.List(() => ReadStep(reader)), reader.Number<int>(), reader.String());

        bool HasName(ulong key) => named.AsSpan().BinarySearch(key) >= 0;
        Require(model.Outcomes.Count == outcomes && model.PredicateKeys.All(HasName), "a model that does not fit its task");
        bool IsKnown(AddedFeature feature) => (uint)feature.Outcome < outcomes && HasName(feature.Key);
        bool fitsModel = (uint)history.BestStep < history.Steps.Count && history.Steps.All(step => step.Added.All(IsKnown));
        Require(fitsModel, "a history that does not fit its model");
        return new ContextModel(templates, attributes, model, names, history);
    }

    private static void WriteStep(PartWriter writer, GrowthStep step)
    {
        writer.Array<ulong>([.. step.Added.Select(feature => feature.Key)]);
        writer.Array<int>([.. step.Added.Select(feature => feature.Outcome)]);
        writer.Array<float>([.. step.Added.Select(feature => feature.Gain)]);
        writer.Number(step.TrainingBits);
        writer.Number(step.HeldOutBits);
    }

    private static GrowthStep ReadStep(PartReader reader)
    {
        ReadOnlySpan<ulong> keys = reader.Span<ulong>();
        ReadOnlySpan<int> outcomes = reader.Span<int>();
        ReadOnlySpan<float> gains = reader.Span<float>();
        Require(outcomes.Length == keys.Length && gains.Length == keys.Length, "a history that does not fit its model");
        var added = new AddedFeature[keys.Length];
        for (int i = 0; i < added.Length; i++)
        {
            added[i] = new AddedFeature(keys[i], outcomes[i], gains[i]);
        }

        return new GrowthStep(added, TrainingBits: reader.Number<double>(), HeldOutBits: reader.Number<double>());
    }
}
