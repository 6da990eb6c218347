using MtPrep.Corpora.Containers;

namespace MtPrep.Corpora.Terms;

internal enum GlossaryFormat
{
    Tsv,
    Tbx,
    Jsonl,
}

internal static class GlossaryFormats
{
    private static readonly string[] XmlStarts = ["<?xml ", "<martif", "<tbx"];

    public static GlossaryFormat ByName(string path) =>
        Path.GetExtension(FileKinds.PlainName(path)) switch
        {
            ".tbx" => GlossaryFormat.Tbx,
            ".jsonl" or ".ndjson" => GlossaryFormat.Jsonl,
            _ => GlossaryFormat.Tsv,
        };

    /// <summary>Only a table has a tab between the words of its first line. CSV counts as <c>Tsv</c>.</summary>
    public static GlossaryFormat ByContent(string[] head) =>
        head.FirstOrDefault("").Trim() switch
        {
            var line when line.Contains('\t') => GlossaryFormat.Tsv,
            ['<', ..] when head.Any(IsXmlStart) => GlossaryFormat.Tbx,
            ['{', ..] line when line.Contains("\":", StringComparison.Ordinal) => GlossaryFormat.Jsonl,
            _ => GlossaryFormat.Tsv,
        };

    private static bool IsXmlStart(string line) => XmlStarts.Any(start => line.Contains(start, StringComparison.Ordinal));
}
