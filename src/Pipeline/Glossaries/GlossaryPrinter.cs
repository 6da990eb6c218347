using System.Globalization;
using System.Text.Json;
using MtPrep.Alignment.Terms;
using MtPrep.Core.Buffers;
using MtPrep.Core.Errors;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Terms;
using MtPrep.Execution.Stages;

namespace MtPrep.Pipeline.Glossaries;

/// <summary>Writes a glossary with a term on each line, as <see cref="GlossaryFile"/> reads it.</summary>
internal sealed record GlossaryPrinter(string Start, Printer<SoughtTerm> Print, string End = "")
{
    /// <summary>A glossary is made to be reviewed, so its cells are always safe in a spreadsheet.</summary>
    private static readonly TsvStyle Cells = new(ForSpreadsheet: true);

    public static GlossaryPrinter JsonLines { get; } = new("", (lines, term) => lines.AppendJson(json => WriteJson(json, term)));

    public static GlossaryPrinter Tsv(TsvStyle style) => new(style.Preamble, IfFound(WriteRow));

    public static GlossaryPrinter Tbx(TbxWriter tbx) => new(tbx.Start, IfFound(tbx.Write), TbxWriter.End);

    public void Write(FoundTerms terms, OutputFile output, Work work)
    {
        output.Write(Start);
        new BatchLoop<SoughtTerm>("writing the glossary", "terms", work).Printing(output, Print).Run(terms.All);
        output.Write(End);
    }

    private static Printer<SoughtTerm> IfFound(Printer<ExtractedTerm> print) =>
        (lines, term) =>
        {
            if (term.Entry is not null)
            {
                print(lines, term.Entry);
            }
        };

    private static void WriteRow(LineBuffer lines, ExtractedTerm term)
    {
        static string Cell(string text) => Cells.Cell(Excerpt.Printable(text));
        static string WithShare(Rendering it) => string.Create(CultureInfo.InvariantCulture, $"{it.Target} ({it.Share:0%})");
        lines.Append(Cell(term.Source)).Append('\t').Append(Cell(term.Renderings[0].Target)).Append('\t');
        lines.Append(term.Score, "g6").Append('\t').Append(term.Count, "d").Append('\t');
        lines.Append(Cell(string.Join(" | ", term.Renderings.Skip(1).Select(WithShare)))).Append('\t');
        lines.Append(Cell(term.Example.Source)).Append('\t').Append(Cell(term.Example.Target)).EndLine();
    }

    private static void WriteJson(Utf8JsonWriter json, SoughtTerm sought)
    {
        void WriteRendering(Rendering rendering)
        {
            json.WriteString(JsonEntries.TargetKey, rendering.Target);
            json.WriteRounded("share", rendering.Share);
        }

        json.WriteString(JsonEntries.SourceKey, sought.Source);
        if (sought.Entry is not { } term)
        {
            json.WriteNull(JsonEntries.TargetKey);
            return;
        }

        WriteRendering(term.Renderings[0]);
        json.WriteRounded("score", term.Score);
        json.WriteNumber("count", term.Count);
        json.WriteObjects(JsonEntries.OthersKey, term.Renderings.Skip(1), WriteRendering);
        json.WriteStartObject("example");
        json.WriteString("source", term.Example.Source);
        json.WriteString("target", term.Example.Target);
        json.WriteOrigin(term.Example.Location);
        json.WriteEndObject();
    }
}
