using MtPrep.Core.Storage;
using MtPrep.MaxEnt.Model;

namespace MtPrep.MaxEnt.Storage;

/// <summary>Where a predicate's value stands. It cannot be guessed: <c>w=1999</c> may be a name or a value.</summary>
internal enum EventFormat
{
    /// <summary>No values.</summary>
    Plain,

    /// <summary>After the last <c>=</c>, if that is a number.</summary>
    Opennlp,

    /// <summary>After the first <c>:</c>, as in Zhang Le's toolkit.</summary>
    Zhang,

    /// <summary>After <c>:</c>, always. <c>#</c> starts a comment.</summary>
    Libsvm,
}

/// <summary>A classifier, or with one outcome a ranker, and the format of the events that it was trained on.</summary>
internal sealed record SavedClassifier(EventFormat Format, MaxEntModel Model)
{
    public static ModelPart<SavedClassifier> Part { get; } =
        new("maxent", "classifier", "Train one with 'mtprep maxent train'.", Write, Read);

    private static void Write(PartWriter writer, SavedClassifier classifier)
    {
        writer.Choice(classifier.Format);
        MaxEntFormat.Write(writer, classifier.Model);
    }

    private static SavedClassifier Read(PartReader reader) => new(reader.Choice<EventFormat>(), MaxEntFormat.Read(reader));
}
