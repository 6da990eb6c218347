using MtPrep.Core.Storage;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Storage;
using MtPrep.MaxEnt.Templates;
using MtPrep.Tagging.Classes;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.Taggers;
using MtPrep.Text.Tokens;
using static MtPrep.Core.Storage.PartReader;

namespace MtPrep.Tagging.Storage;

internal static class TaggerFormat
{
    private const double MaxWeight = 1e4;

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
        TemplateSet templates = AttributeFormat.ReadTemplates(reader);
        WordAttributes attributes = AttributeFormat.ReadAttributes(reader);
        MaxEntModel model = MaxEntFormat.Read(reader);
        WordLabels dictionary = AttributeFormat.ReadLabels(reader);
        int beam = reader.Number<int>();

        bool isBeamPossible = beam is >= 1 and <= TaggerOptions.MaxBeam;
        Require(model.Outcomes.Count <= TagHistory.MaxTags && isBeamPossible, "a tagger of impossible size");
        Require(Array.TrueForAll(model.Weights, weight => Math.Abs(weight) < MaxWeight), "a weight that no training gives");
        Require(dictionary.Labels.SelectMany(TagSet.Split).All(model.Outcomes.Contains), "a word with an unknown tag");
        var rules = TokenRules.OfFormat(reader.FormatVersion);
        return new Tagger(method, templates, attributes, model, dictionary, beam) { Rules = rules };
    }
}
