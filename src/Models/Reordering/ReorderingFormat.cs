using MtPrep.Core.Storage;
using MtPrep.Models.Context.Learning;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.Storage;

namespace MtPrep.Models.Reordering;

/// <summary>The reordering model's part of a model file.</summary>
internal static class ReorderingFormat
{
    public static ModelPart<ReorderingModel> Part { get; } =
        new("reordering", "reordering model", "Grow one with 'mtprep run', on French or with a treebank.", Write, Read);

    private static void Write(PartWriter writer, ReorderingModel model)
    {
        AttributeFormat.Write(writer, model.Patterns[0].Swap.Attributes);
        writer.List(model.Patterns, item =>
        {
            writer.String(item.Pattern.Text);
            ContextFormat.Write(writer, item.Swap);
        });
        writer.Number(model.Threshold);
    }

    private static ReorderingModel Read(PartReader reader)
    {
        WordAttributes attributes = AttributeFormat.ReadAttributes(reader);
        PatternModel ReadPattern() => new(Pattern.Parse(reader.String()), ContextFormat.Read(reader, attributes, outcomes: 2));
        return new ReorderingModel(reader.List(ReadPattern), Threshold: reader.Number<double>());
    }
}
