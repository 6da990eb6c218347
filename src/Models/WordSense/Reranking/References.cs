using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;

namespace MtPrep.Models.WordSense.Reranking;

/// <summary>A translation of each of the first lines of a source. <paramref name="Name"/> is the file's, for messages.</summary>
internal sealed record References(string Name, string[] Lines)
{
    public static References Read(string path, int sourceLines, string? encoding, IMonitor monitor)
    {
        using var reader = LineReader.Open(path, monitor, encoding);
        string[] lines = [.. reader.ReadLines().Take(sourceLines + 1)];
        if (lines.Length > sourceLines)
        {
            throw reader.Location.Error(
                $"more references than the source's {sourceLines} lines. Give one for each source line, or for the first ones."
            );
        }

        var start = new Location(reader.Location.File, Line: 1);
        return lines.All(string.IsNullOrWhiteSpace)
            ? throw start.Error("no references. Give a translation of each source line, or of the first few hundred.")
            : new References(start.File, lines);
    }

    /// <summary>A blank line stands for a sentence that has no reference.</summary>
    public bool Has(int sentence) => sentence < Lines.Length && !string.IsNullOrWhiteSpace(Lines[sentence]);
}
