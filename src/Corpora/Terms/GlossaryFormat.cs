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

    /// <summary>By the first line, and by the name if that leaves a doubt. CSV counts as <c>Tsv</c>.</summary>
    public static GlossaryFormat Detect(string path, string[] head) =>
        head.FirstOrDefault("").Trim() switch
        {
            var line when line.Contains('\t') => GlossaryFormat.Tsv,
            ['<', ..] when head.Any(IsXmlStart) => GlossaryFormat.Tbx,
            ['{', ..] line when line.Contains("\":", StringComparison.Ordinal) => GlossaryFormat.Jsonl,
            _ => ByName(path),
        };

    private static bool IsXmlStart(string line) => XmlStarts.Any(start => line.Contains(start, StringComparison.Ordinal));
}
