using MtPrep.Core.Options;
using MtPrep.Models.Context.Drawing;
using MtPrep.Pipeline.SentencePairing;

namespace MtPrep.Pipeline.Reporting;

/// <summary>Documents beside their translations, with a row for each bead. It is written a document at a time.</summary>
internal static class BeadPage
{
    public static Html Start => Html.Of($"""{HtmlPage.Start("Sentence pairs")}<div class="outline">""");

    public static Html Section(PairedDocument document, FilePairs files) =>
        Html.Of(
            $"""

            <section class="document"><h2>Document {document.Number}</h2><table class="beads">
            <thead><tr><th>{document.Files.Source}</th><th>{document.Files.Target}</th><th>Probability</th></tr></thead>
            <tbody>{document.Beads.Select(bead => Row(bead, files))}</tbody></table></section>
            """
        );

    /// <summary>The totals are known only now, and the style sheet shows them first.</summary>
    public static Html End(BeadTally tally) =>
        Html.Of(
            $"""
            <div class="totals"><p>{tally.Summary.Select(line => Html.Of($"{line}<br>"))}</p>
            <label><input type="checkbox" id="unsure"> Hide the sure pairs</label></div></div>{HtmlPage.End}
            """
        );

    private static Html Row(JudgedBead bead, FilePairs files)
    {
        static Html Cell(CodedText text, string? language) =>
            Html.Of($"""<td dir="auto" lang="{language ?? ""}">{text.Text}</td>""");

        string verdict = InvariantText.Of(bead.Verdict);
        string label = bead.Verdict == BeadVerdict.Sure ? "" : verdict.Replace('-', ' ');
        return Html.Of(
            $"""
            <tr class="{verdict}">{Cell(bead.Source, files.SourceLanguage)}{Cell(bead.Target, files.TargetLanguage)}
            <td>{bead.Probability:0.00} <small>{label}</small></td></tr>

            """
        );
    }
}
