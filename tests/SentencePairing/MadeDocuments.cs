namespace MtPrep.Tests;

/// <summary>Documents made of the model-written sample, whose right pairs are known.</summary>
internal static class MadeDocuments
{
    public static string[] Lines { get; } = File.ReadAllLines(Repository.Sample);

    public static string[] French(Range range) => [.. Lines[range].Select(line => line.Split(" ||| ")[0])];

    public static string[] English(Range range) => [.. Lines[range].Select(line => line.Split(" ||| ")[1])];

    public static string Page(IEnumerable<string> paragraphs) =>
        $"<!doctype html><html><body>\n{string.Concat(paragraphs.Select(text => $"<p>{text}</p>\n"))}</body></html>";

    /// <summary>Writes <c>fr/ch0.html</c>, <c>en/ch0.html</c> and so on.</summary>
    public static void WriteChapters(Scratch scratch, int count, int paragraphs)
    {
        Array.ForEach(["fr", "en"], language => Directory.CreateDirectory(scratch[language]));
        for (int chapter = 0; chapter < count; chapter++)
        {
            Range range = (chapter * paragraphs)..((chapter + 1) * paragraphs);
            scratch.Write($"fr/ch{chapter}.html", Page(French(range)));
            scratch.Write($"en/ch{chapter}.html", Page(English(range)));
        }
    }
}
