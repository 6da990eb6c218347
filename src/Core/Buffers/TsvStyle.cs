using MtPrep.Core.Errors;

namespace MtPrep.Core.Buffers;

/// <summary>How text goes into a TSV file: as it is, for scripts, or so that a spreadsheet shows it as text.</summary>
internal readonly record struct TsvStyle(bool ForSpreadsheet)
{
    public const string Description =
        "Write the TSV so that a spreadsheet or a CSV reader takes each cell as text, never as a formula or a quotation.";

    /// <summary>What the file starts with. Without it, Excel does not take the file for UTF-8.</summary>
    public string Preamble => ForSpreadsheet ? "\uFEFF" : "";

    /// <summary>The text must hold no tab or line break; <see cref="Excerpt.Printable"/> sees to that.</summary>
    public string Cell(string text)
    {
        if (!ForSpreadsheet)
        {
            return text;
        }

        string inert = NeedsApostrophe(text) ? $"'{text}" : text;

        // LibreOffice also splits at commas and semicolons unless it is told not to.
        return inert.AsSpan().ContainsAny('"', ',', ';') ? $"\"{inert.Replace("\"", "\"\"")}\"" : inert;
    }

    /// <summary>The text of an unquoted cell, without the apostrophe that kept it from being a formula.</summary>
    public static string TextOf(string cell) => cell is ['\'', .. var rest] && NeedsApostrophe(rest) ? rest : cell;

    /// <summary>Apostrophes of the text's own before a formula get one more, so that the first is always ours.</summary>
    private static bool NeedsApostrophe(string text) =>
        text.AsSpan().TrimStart('\'').TrimStart() is ['=' or '+' or '-' or '@', ..];
}
