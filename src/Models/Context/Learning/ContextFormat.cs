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
        writer.List([.. model.Names.OrderBy(name => name.Key)], name =>
        {
            writer.Number(name.Key);
            writer.String(name.Value);
        });
        writer.List(model.History.Steps, step => WriteStep(writer, step));
        writer.Number(model.History.BestStep);
        writer.String(model.History.Reason);
    }

    public static ContextModel Read(PartReader reader, WordAttributes attributes, int outcomes)
    {
        TemplateSet templates = AttributeFormat.ReadTemplates(reader);
        MaxEntModel model = MaxEntFormat.Read(reader);
        Dictionary<ulong, string> names = reader.List(() => (reader.Number<ulong>(), reader.String())).ToDictionary();
        var history = new GrowthHistory(reader.List(() => ReadStep(reader)), reader.Number<int>(), reader.String());

        bool fitsTask = model.Outcomes.Count == outcomes && model.PredicateKeys.All(names.ContainsKey);
        Require(fitsTask, "a model that does not fit its task");
        bool IsKnown(AddedFeature feature) => (uint)feature.Outcome < outcomes && names.ContainsKey(feature.Key);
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
        ulong[] keys = reader.Array<ulong>();
        int[] outcomes = reader.Array<int>();
        float[] gains = reader.Array<float>();
        AddedFeature[] added =
        [
            .. keys.Zip(outcomes, gains).Select(item => new AddedFeature(item.First, item.Second, item.Third)),
        ];
        return new GrowthStep(added, TrainingBits: reader.Number<double>(), HeldOutBits: reader.Number<double>());
    }
}
