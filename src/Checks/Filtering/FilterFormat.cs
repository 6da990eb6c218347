using MtPrep.Core.Storage;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Storage;

namespace MtPrep.Checks.Filtering;

/// <summary>Stores the filter's classifier. All else that it needs is the aligner's.</summary>
internal static class FilterFormat
{
    public static ModelPart<MaxEntModel> Part { get; } =
        new(
            "filter",
            "filter",
            $"Train an aligner on at least {FilterTrainer.FewestPairs} pairs: its model file gets one too.",
            MaxEntFormat.Write,
            Read
        );

    private static MaxEntModel Read(PartReader reader)
    {
        MaxEntModel classifier = MaxEntFormat.Read(reader);
        PartReader.Require(classifier.Outcomes.Count == Enum.GetValues<Flaw>().Length, "a filter with unknown outcomes");
        return classifier;
    }
}
