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

        string inert = text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{text}" : text;

        // LibreOffice also splits at commas and semicolons unless it is told not to.
        return inert.AsSpan().ContainsAny('"', ',', ';') ? $"\"{inert.Replace("\"", "\"\"")}\"" : inert;
    }
}
