using MtPrep.Alignment;
using MtPrep.MaxEnt;
using MtPrep.Reordering;
using MtPrep.Segmentation;
using MtPrep.Tagging;
using MtPrep.WordSense;

namespace MtPrep.Pipeline;

/// <summary>How a model was made. It names no folder and no time, so the same run gives the same bytes anywhere.</summary>
internal sealed record ModelOrigin(string Version, string Command, string Data, string Settings);

/// <summary>A trained aligner with the way that its links were read in training.</summary>
internal sealed record SavedAligner(AlignmentModel Model, DecodingOptions Decoding, bool Tokenized);

/// <summary>A classifier, or with one outcome a ranker, and the format of the events that it was trained on.</summary>
internal sealed record SavedClassifier(EventFormat Format, MaxEntModel Model);

/// <summary>Everything that a model file can hold.</summary>
internal static class Parts
{
    public static ModelPart<ModelOrigin> Origin { get; } =
        new(
            "origin",
            "record of its origin",
            "Train it again.",
            (writer, origin) => Array.ForEach([origin.Version, origin.Command, origin.Data, origin.Settings], writer.String),
            reader => new ModelOrigin(reader.String(), reader.String(), reader.String(), reader.String())
        );

    public static ModelPart<SavedAligner> Aligner { get; } =
        new(
            "aligner",
            "aligner",
            "Train one with 'mtprep align --save' or 'mtprep run'.",
            AlignerFormat.Write,
            AlignerFormat.Read
        );

    public static ModelPart<Tagger> Tagger { get; } =
        new("tagger", "tagger", "Train one with 'mtprep tag train'.", TaggerFormat.Write, TaggerFormat.Read);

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
