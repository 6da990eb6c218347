using MtPrep.Core.Storage;
using MtPrep.MaxEnt.Growth;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Storage;
using MtPrep.MaxEnt.Templates;
using MtPrep.Models.Context.Learning;
using MtPrep.Models.Reordering;
using MtPrep.Models.Segmentation;
using MtPrep.Models.WordSense;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.Storage;
using static MtPrep.Core.Storage.PartReader;

namespace MtPrep.Pipeline;

/// <summary>Stores the three grown models. The models within one part share their word labels, which are written once.</summary>
internal static class CandideFormat
{
    public static void WriteWordSense(PartWriter writer, WordSenseModel model)
    {
        AttributeFormat.Write(writer, model.Words[0].Senses.Attributes);
        writer.List(model.Words, word =>
        {
            writer.String(word.Word);
            writer.Array<float>(word.Shares);
            WriteContext(writer, word.Senses);
        });
    }

    public static WordSenseModel ReadWordSense(PartReader reader)
    {
        WordAttributes attributes = AttributeFormat.ReadAttributes(reader);
        return new WordSenseModel(
            reader.List(() =>
            {
                (string word, float[] shares) = (reader.String(), reader.Array<float>());
                Require(shares.Length >= 2 && shares.All(share => share is > 0 and <= 1), "impossible shares");
                return new WordModel(word, ReadContext(reader, attributes, shares.Length), shares);
            })
        );
    }

    public static void WriteReordering(PartWriter writer, ReorderingModel model)
    {
        AttributeFormat.Write(writer, model.Patterns[0].Swap.Attributes);
        writer.List(model.Patterns, item =>
        {
            writer.String(item.Pattern.Text);
            WriteContext(writer, item.Swap);
        });
        writer.Number(model.Threshold);
    }

    public static ReorderingModel ReadReordering(PartReader reader)
    {
        WordAttributes attributes = AttributeFormat.ReadAttributes(reader);
        return new ReorderingModel(
            reader.List(() => (Pattern.Parse(reader.String()), ReadContext(reader, attributes, outcomes: 2))),
            reader.Number<double>()
        );
    }

    public static void WriteSegmentation(PartWriter writer, SegmentationModel model)
    {
        AttributeFormat.Write(writer, model.Rift.Attributes);
        WriteContext(writer, model.Rift);
        writer.Number(model.Limits.MaxWords);
        writer.Number(model.Limits.MinWords);
        writer.Number(model.Limits.CutThreshold);
    }

    public static SegmentationModel ReadSegmentation(PartReader reader) =>
        new(
            ReadContext(reader, AttributeFormat.ReadAttributes(reader), outcomes: 2),
            new SegmentLimits(reader.Number<int>(), reader.Number<int>(), reader.Number<double>())
        );

    private static void WriteContext(PartWriter writer, ContextModel model)
    {
        AttributeFormat.Write(writer, model.Templates);
        MaxEntFormat.Write(writer, model.Model);
        writer.List([.. model.Names.OrderBy(name => name.Key)], name =>
        {
            writer.Number(name.Key);
            writer.String(name.Value);
        });
        writer.List(model.History.Steps, step =>
        {
            writer.Array<ulong>([.. step.Added.Select(feature => feature.Key)]);
            writer.Array<int>([.. step.Added.Select(feature => feature.Outcome)]);
            writer.Array<float>([.. step.Added.Select(feature => feature.Gain)]);
            writer.Number(step.TrainingBits);
            writer.Number(step.HeldOutBits);
        });
        writer.Number(model.History.BestStep);
        writer.String(model.History.Reason);
    }

    private static ContextModel ReadContext(PartReader reader, WordAttributes attributes, int outcomes)
    {
        (TemplateSet templates, MaxEntModel model) = (AttributeFormat.ReadTemplates(reader), MaxEntFormat.Read(reader));
        Dictionary<ulong, string> names = reader.List(() => (reader.Number<ulong>(), reader.String())).ToDictionary();
        var history = new GrowthHistory(reader.List(() => ReadStep(reader)), reader.Number<int>(), reader.String());
        Require(
            model.Outcomes.Count == outcomes && model.PredicateKeys.All(names.ContainsKey),
            "a model that does not fit its task"
        );
        Require(
            (uint)history.BestStep < history.Steps.Count
                && history.Steps.SelectMany(step => step.Added).All(f => (uint)f.Outcome < outcomes && names.ContainsKey(f.Key)),
            "a history that does not fit its model"
        );
        return new ContextModel(templates, attributes, model, names, history);
    }

    private static GrowthStep ReadStep(PartReader reader) =>
        new(
            [
                .. reader
                    .Array<ulong>()
                    .Zip(reader.Array<int>(), reader.Array<float>())
                    .Select(added => new AddedFeature(added.First, added.Second, added.Third)),
            ],
            reader.Number<double>(),
            reader.Number<double>()
        );
}
