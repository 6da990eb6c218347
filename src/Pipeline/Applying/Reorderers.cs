using MtPrep.Core.Storage;
using MtPrep.Models.Reordering;
using MtPrep.Models.Reordering.Patterns;
using MtPrep.Models.Reordering.Trees;

namespace MtPrep.Pipeline.Applying;

/// <summary>Finds a reordering model of either method in a model file, and stores one on its own.</summary>
internal static class Reorderers
{
    public static IReorderer? Find(ModelBundle file) => file.Find(TreeFormat.Part) ?? (IReorderer?)file.Find(PatternFormat.Part);

    public static IReorderer Require(ModelBundle file) => Find(file) ?? file.Require(PatternFormat.Part);

    public static void Write(PartWriter writer, IReorderer model)
    {
        if (model is TreeModel tree)
        {
            writer.Choice(ReorderingMethod.Tree);
            TreeFormat.Part.Write(writer, tree);
        }
        else
        {
            writer.Choice(ReorderingMethod.Patterns);
            PatternFormat.Part.Write(writer, (PatternModel)model);
        }
    }

    public static IReorderer Read(PartReader reader) =>
        reader.Choice<ReorderingMethod>() == ReorderingMethod.Tree
            ? TreeFormat.Part.Read(reader)
            : PatternFormat.Part.Read(reader);
}
