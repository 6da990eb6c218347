using System.Text.RegularExpressions;
using MtPrep.Core.Buffers;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Containers;
using MtPrep.Corpora.Formats;
using MtPrep.Pipeline.SentencePairing;

namespace MtPrep.Pipeline.Printing;

internal enum BeadFormat
{
    Plain,
    Tsv,
    Jsonl,
    Tmx,
}

/// <summary>A format of the pairs: what a file starts with, how a document's beads are written, and what it ends with.</summary>
internal sealed partial record BeadPrinter(string Start, Action<LineBuffer, PairedDocument> Print, string End = "")
{
    public static BeadFormat FormatOf(string path) =>
        Path.GetExtension(FileKinds.PlainName(path)) switch
        {
            ".tsv" => BeadFormat.Tsv,
            ".jsonl" => BeadFormat.Jsonl,
            ".tmx" => BeadFormat.Tmx,
            _ => BeadFormat.Plain,
        };

    public static BeadPrinter For(BeadFormat format, TsvStyle style, FilePairs files, IMonitor monitor) =>
        format switch
        {
            BeadFormat.Plain => new("", (lines, document) => WritePlain(lines, document, monitor)),
            BeadFormat.Tsv => new(style.Preamble, (lines, document) => WriteTsv(lines, document, style)),
            BeadFormat.Jsonl => new("", WriteJson),
            _ => For(new TmxWriter(files.SourceLanguage, files.TargetLanguage)),
        };

    private static BeadPrinter For(TmxWriter tmx) => new(tmx.Start, tmx.Write, TmxWriter.End);

    private static void WritePlain(LineBuffer lines, PairedDocument document, IMonitor monitor)
    {
        foreach (JudgedBead bead in document.SurePairs)
        {
            string Unambiguous(string text)
            {
                if (TripleBarReader.FindSeparator(text) < 0)
                {
                    return text;
                }

                monitor.Warn(
                    $"{bead.Location}: the text itself holds ' ||| ', which is written as ' ¦¦¦ '. `format: tsv` keeps it."
                );
                return FreeBars().Replace(text, "¦¦¦");
            }

            lines.Append(Unambiguous(bead.Source.Text)).Append(" ||| ").Append(Unambiguous(bead.Target.Text)).EndLine();
        }
    }

    private static void WriteTsv(LineBuffer lines, PairedDocument document, TsvStyle style)
    {
        foreach (JudgedBead bead in document.SurePairs)
        {
            lines.Append(style.Cell(bead.Source.Text)).Append('\t').Append(style.Cell(bead.Target.Text)).EndLine();
        }
    }

    private static void WriteJson(LineBuffer lines, PairedDocument document)
    {
        foreach (JudgedBead bead in document.Beads)
        {
            lines.AppendJson(json =>
            {
                json.WriteNumber("document", document.Number);
                json.WriteArray(
                    "source_sentences", Enumerable.Range(bead.Bead.SourceStart, bead.Bead.SourceCount), json.WriteNumberValue
                );
                json.WriteArray(
                    "target_sentences", Enumerable.Range(bead.Bead.TargetStart, bead.Bead.TargetCount), json.WriteNumberValue
                );
                json.WriteString("source", bead.Source.Text);
                json.WriteString("target", bead.Target.Text);
                json.WriteNumber("probability", bead.Probability);
                json.WriteString("verdict", InvariantText.Of(bead.Verdict));
                json.WriteString("source_file", document.Files.Source);
                json.WriteString("target_file", document.Files.Target);
            });
        }
    }

    [GeneratedRegex(@"(?<!\|)\|\|\|(?!\|)")]
    private static partial Regex FreeBars();
}
