using MtPrep.Core.Storage;
using MtPrep.MaxEnt.Model;
using MtPrep.MaxEnt.Storage;
using MtPrep.Models.Reordering;
using MtPrep.Models.Segmentation;
using MtPrep.Models.WordSense;

namespace MtPrep.Pipeline;

/// <summary>A classifier, or with one outcome a ranker, and the format of the events that it was trained on.</summary>
internal sealed record SavedClassifier(EventFormat Format, MaxEntModel Model);

/// <summary>Everything that a model file can hold.</summary>
internal static class Parts
{
    public static ModelPart<WordSenseModel> WordSense { get; } =
        new(
            "word_sense",
            "word-sense models",
            "Grow them with 'mtprep run'.",
            CandideFormat.WriteWordSense,
            CandideFormat.ReadWordSense
        );

    public static ModelPart<ReorderingModel> Reordering { get; } =
        new(
            "reordering",
            "reordering model",
            "Grow one with 'mtprep run', on French or with a treebank.",
            CandideFormat.WriteReordering,
            CandideFormat.ReadReordering
        );

    public static ModelPart<SegmentationModel> Segmentation { get; } =
        new(
            "segmentation",
            "segmentation model",
            "Grow one with 'mtprep run'.",
            CandideFormat.WriteSegmentation,
            CandideFormat.ReadSegmentation
        );

    public static ModelPart<SavedClassifier> Classifier { get; } =
        new(
            "maxent",
            "classifier",
            "Train one with 'mtprep maxent train'.",
            (writer, classifier) =>
            {
                writer.Choice(classifier.Format);
                MaxEntFormat.Write(writer, classifier.Model);
            },
            reader => new SavedClassifier(reader.Choice<EventFormat>(), MaxEntFormat.Read(reader))
        );
}
