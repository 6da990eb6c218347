using MtPrep.MaxEnt;
using MtPrep.Tagging;
using static MtPrep.Pipeline.PartReader;

namespace MtPrep.Pipeline;

internal static class TaggerFormat
{
    public static void Write(PartWriter writer, Tagger tagger)
    {
        writer.Choice(tagger.Method);
        MaxEntFormat.Write(writer, tagger.Templates);
        MaxEntFormat.Write(writer, tagger.Attributes);
        MaxEntFormat.Write(writer, tagger.Model);
        MaxEntFormat.Write(writer, tagger.Dictionary);
        writer.Number(tagger.Beam);
    }

    public static Tagger Read(PartReader reader)
    {
        TaggerMethod method = reader.Choice<TaggerMethod>();
        (TemplateSet templates, WordAttributes attributes) = (
            MaxEntFormat.ReadTemplates(reader),
            MaxEntFormat.ReadAttributes(reader)
        );
        (MaxEntModel model, WordLabels dictionary, int beam) = (
            MaxEntFormat.Read(reader),
            MaxEntFormat.ReadLabels(reader),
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
