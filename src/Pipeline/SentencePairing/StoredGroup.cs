using MtPrep.Alignment.Sentences;
using MtPrep.Core.Errors;
using MtPrep.Core.Storage;
using MtPrep.Execution.Shards;

namespace MtPrep.Pipeline.SentencePairing;

/// <summary>A group's sentences in a file, with a section for each document. A corpus needs no inline codes.</summary>
internal static class StoredGroup
{
    private const int Label = 0;

    /// <summary>Returns a checksum of the file.</summary>
    public static ulong Write(DocumentPair[] group, string path)
    {
        using var file = new SectionWriter(path);
        foreach (DocumentPair document in group)
        {
            var writer = new PartWriter();
            writer.Number(document.Number);
            writer.String(document.Files.Source);
            writer.String(document.Files.Target);
            writer.List(document.Source, sentence => Write(writer, sentence));
            writer.List(document.Target, sentence => Write(writer, sentence));
            file.Add(Label, writer);
        }

        return file.Commit();
    }

    public static DocumentPair[] Read(SectionFile file) =>
    [
        .. from bytes in file.ReadAll<byte>(Label)
           let reader = new PartReader(bytes)
           select new DocumentPair(
               reader.Number<int>(), new FilePair(reader.String(), reader.String()), ReadSide(reader), ReadSide(reader)),
    ];

    private static void Write(PartWriter writer, DocumentSentence sentence)
    {
        writer.String(sentence.Placed.Text);
        writer.Number(sentence.Placed.StartsParagraph);
        writer.Array<double>(sentence.Placed.Shown is var (start, end) ? [start, end] : []);
        writer.String(sentence.Location.File);
        writer.Number(sentence.Location.Line);
    }

    private static DocumentSentence[] ReadSide(PartReader reader)
    {
        (double, double)? Shown() => reader.Span<double>() is [double start, double end] ? (start, end) : null;

        // Sentences share their file's name, which would take as much memory as their text.
        string file = "";
        string File() => file = reader.String() is var name && name != file ? name : file;

        PlacedSentence Placed() => new(reader.String(), reader.Number<bool>(), Shown());
        return reader.List(() => new DocumentSentence(Placed(), Codes: [], new Location(File(), reader.Number<long>())));
    }
}
