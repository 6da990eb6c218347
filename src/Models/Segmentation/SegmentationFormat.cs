using MtPrep.Core.Storage;
using MtPrep.Models.Context.Learning;
using MtPrep.Tagging.Storage;

namespace MtPrep.Models.Segmentation;

/// <summary>The segmentation model's part of a model file.</summary>
internal static class SegmentationFormat
{
    public static ModelPart<SegmentationModel> Part { get; } =
        new("segmentation", "segmentation model", "Grow one with 'mtprep run'.", Write, Read);

    private static void Write(PartWriter writer, SegmentationModel model)
    {
        AttributeFormat.Write(writer, model.Rift.Attributes);
        ContextFormat.Write(writer, model.Rift);
        writer.Number(model.Limits.MaxWords);
        writer.Number(model.Limits.MinWords);
        writer.Number(model.Limits.CutThreshold);
        writer.Choice(model.Costs is null ? CutObjective.Rift : CutObjective.Translation);
        if (model.Costs is { } costs)
        {
            ContextFormat.Write(writer, costs.Dependence);
            writer.Array<double>([costs.Weights.Cut, costs.Weights.Crossing, costs.Weights.Dependence]);
        }
    }

    private static SegmentationModel Read(PartReader reader)
    {
        ContextModel rift = ContextFormat.Read(reader, AttributeFormat.ReadAttributes(reader), outcomes: 2);
        var limits = new SegmentLimits(reader.Number<int>(), reader.Number<int>(), reader.Number<double>());
        CutObjective objective = reader.FormatVersion == 1 ? CutObjective.Rift : reader.Choice<CutObjective>();
        return new SegmentationModel(rift, limits, objective == CutObjective.Rift ? null : ReadCosts(reader, rift));
    }

    private static CutCostModel ReadCosts(PartReader reader, ContextModel rift)
    {
        ContextModel dependence = ContextFormat.Read(reader, rift.Attributes, outcomes: 2);
        double[] weights = reader.Array<double>();
        PartReader.Require(weights.Length == 3 && weights.All(double.IsFinite), "impossible costs");
        return new CutCostModel(rift, dependence, new CostWeights(weights[0], weights[1], weights[2]));
    }
}
