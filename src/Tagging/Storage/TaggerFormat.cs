using MtPrep.Core.Storage;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Storage;
using MtPrep.MaxEnt.Templates;
using MtPrep.Tagging.Classes;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.Taggers;
using static MtPrep.Core.Storage.PartReader;

namespace MtPrep.Tagging.Storage;

internal static class TaggerFormat
{
    public static ModelPart<Tagger> Part { get; } = new("tagger", "tagger", "Train one with 'mtprep tag train'.", Write, Read);

    public static void Write(PartWriter writer, Tagger tagger)
    {
        writer.Choice(tagger.Method);
        AttributeFormat.Write(writer, tagger.Templates);
        AttributeFormat.Write(writer, tagger.Attributes);
        MaxEntFormat.Write(writer, tagger.Model);
        AttributeFormat.Write(writer, tagger.Dictionary);
        writer.Number(tagger.Beam);
    }

    public static Tagger Read(PartReader reader)
    {
        TaggerMethod method = reader.Choice<TaggerMethod>();
        (TemplateSet templates, WordAttributes attributes) = (
            AttributeFormat.ReadTemplates(reader),
            AttributeFormat.ReadAttributes(reader)
        );
        (MaxEntModel model, WordLabels dictionary, int beam) = (
            MaxEntFormat.Read(reader),
            AttributeFormat.ReadLabels(reader),
            reader.Number<int>()
        );
        Require(model.Outcomes.Count <= TagHistory.MaxTags && beam is >= 1 and <= 1000, "a tagger of impossible size");
        Require(Array.TrueForAll(model.Weights, weight => Math.Abs(weight) < 1e4), "a weight that no training gives");
        Require(
            dictionary.Labels.SelectMany(entry => entry.Split(' ')).All(model.Outcomes.Contains),
            "a word with an unknown tag"
        );
        return new Tagger(method, templates, attributes, model, dictionary, beam);
    }
}
