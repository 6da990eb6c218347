using MtPrep.Core.Storage;
using MtPrep.MaxEnt.Streaming;
using MtPrep.MaxEnt.Templates;
using MtPrep.Tagging.Storage;
using static MtPrep.Core.Storage.PartReader;

namespace MtPrep.Models.Reordering.Trees;

/// <summary>The tree model's part of a model file.</summary>
internal static class TreeFormat
{
    /// <summary>Far more than any model has. Buffers grow with their number.</summary>
    private const int MostTemplates = 1000;

    public static ModelPart<TreeModel> Part { get; } =
        new("reordering tree", "reordering tree", "Grow one with 'mtprep run' and reordering.method: tree.", Write, Read);

    private static void Write(PartWriter writer, TreeModel model)
    {
        writer.List(model.Templates.Splits, writer.String);
        writer.List(model.Templates.Pairs, pair =>
        {
            writer.String(pair.Left);
            writer.String(pair.Right);
        });
        AttributeFormat.Write(writer, model.Attributes.Usual);
        writer.List(model.Attributes.CommonWords, writer.String);
        StreamedFormat.Write(writer, model.Grown);
        writer.List([.. model.Bonds.Shares.OrderBy(bond => bond.Key)], bond =>
        {
            writer.Number(bond.Key);
            writer.Number(bond.Value);
        });
        writer.Number(model.Threshold);
    }

    private static TreeModel Read(PartReader reader)
    {
        var templates = new TreeTemplates(reader.List(reader.String), reader.List(() => (reader.String(), reader.String())));
        Require(
            FixedTemplates.CanHold(templates.All) && templates.All.MaxKeys <= MostTemplates, "templates that do not fit a tree"
        );
        Array.ForEach(templates.All.Attributes, attribute => TreeAttributes.Parse(attribute));

        var attributes = new TreeAttributes(AttributeFormat.ReadAttributes(reader), reader.List(reader.String));
        var model = new TreeModel(templates, attributes, StreamedFormat.Read(reader), ReadBonds(reader), reader.Number<double>());
        Require(model.Threshold is >= 0 and <= 1, "an impossible threshold");
        return model;
    }

    private static CharacterBonds ReadBonds(PartReader reader)
    {
        (ulong Key, float Share)[] bonds = reader.List(() => (reader.Number<ulong>(), reader.Number<float>()));
        bool areDistinct = bonds.DistinctBy(bond => bond.Key).Count() == bonds.Length;
        Require(areDistinct && bonds.All(bond => bond.Share is >= 0 and <= 1), "impossible bonds between characters");
        return new CharacterBonds(bonds.ToDictionary());
    }
}
