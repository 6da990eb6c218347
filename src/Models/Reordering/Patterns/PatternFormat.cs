using MtPrep.Core.Storage;
using MtPrep.Models.Context.Learning;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.Storage;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Reordering.Patterns;

/// <summary>The pattern model's part of a model file.</summary>
internal static class PatternFormat
{
    private const string Remedy = "Grow one with 'mtprep run', on French, with a treebank or with reordering.method: tree.";

    public static ModelPart<PatternModel> Part { get; } =
        new("reordering", "reordering model", Remedy, Write, Read);

    private static void Write(PartWriter writer, PatternModel model)
    {
        AttributeFormat.Write(writer, model.Patterns[0].Swap.Attributes);
        writer.List(model.Patterns, item =>
        {
            writer.String(item.Pattern.Text);
            ContextFormat.Write(writer, item.Swap);
            writer.Optional(item.Edges, edges =>
            {
                writer.Optional(edges.Left.GoesOn, left => ContextFormat.Write(writer, left));
                writer.Optional(edges.Right.GoesOn, right => ContextFormat.Write(writer, right));
            });
        });
        writer.Number(model.Threshold);
    }

    private static PatternModel Read(PartReader reader)
    {
        WordAttributes attributes = AttributeFormat.ReadAttributes(reader);
        var rules = TokenRules.OfFormat(reader.FormatVersion);
        ContextModel ReadModel() => ContextFormat.Read(reader, attributes, outcomes: 2);
        PhraseEdges ReadEdges() => PhraseEdges.Of(reader.Optional(ReadModel), reader.Optional(ReadModel));
        SwapModel ReadPattern() =>
            new(Pattern.Of(reader.String(), rules), ReadModel(), reader.FormatVersion > 2 ? reader.Optional(ReadEdges) : null);
        return new PatternModel(reader.List(ReadPattern), reader.Number<double>(), KeepsCoordinations: reader.FormatVersion > 1);
    }
}
