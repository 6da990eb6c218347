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
    }

    private static SegmentationModel Read(PartReader reader)
    {
        ContextModel rift = ContextFormat.Read(reader, AttributeFormat.ReadAttributes(reader), outcomes: 2);
        var limits = new SegmentLimits(reader.Number<int>(), reader.Number<int>(), reader.Number<double>());
        return new SegmentationModel(rift, limits);
    }
}
