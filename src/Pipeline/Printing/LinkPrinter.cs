using System.ComponentModel;
using System.Text.Json;
using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Links;
using MtPrep.Core.Buffers;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Models.Context.Pairs;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Reading;
using MtPrep.Pipeline.Reporting;
using MtPrep.Text.Subwords;

namespace MtPrep.Pipeline.Printing;

internal enum LinkUnits
{
    Tokens,
    Words,
    Characters,
}

internal sealed partial record LinkOutputOptions : FormatOptions
{
    [Description("Add ' ||| ' and the pair's score to each line.")]
    public bool Scores { get; init; }

    [Description("Add each link's probability, as in 3-4:0.982.")]
    public bool Probabilities { get; init; }

    [Description("What plain links point at: tokens, white-space words, or character ranges as in 0:5-4:9.")]
    public LinkUnits Units { get; init; } = LinkUnits.Tokens;

    [Description("Also draw the first 200 pairs as grids, in this HTML file.")]
    [FilePath(PathRole.Output)]
    public string? Html { get; init; }
}

/// <summary>The ways that <c>align</c> prints a pair, from any thread, and its page of grids.</summary>
internal sealed class LinkPrinter(LinkOutputOptions options, PieceModels pieces, IMonitor monitor)
{
    private const int MostDrawn = 200;

    private readonly AlignedPair?[] _drawn = new AlignedPair?[MostDrawn];

    public bool NeedsText => options.Html is not null || !LinksTokens || options.Format == OutputFormat.Jsonl;

    private bool LinksTokens => options.Units == LinkUnits.Tokens && !pieces.HasAny;

    /// <summary>Writes one line. The <paramref name="text"/> may be null unless it <see cref="NeedsText"/>.</summary>
    public void Write(LineBuffer buffer, LinkDecoder aligned, NumberedPair? text)
    {
        if (options.Format == OutputFormat.Jsonl)
        {
            WriteJson(buffer, aligned.ToAlignment(), text!);
        }
        else
        {
            WritePlain(buffer, aligned, text);
        }

        if (options.Html is not null && text!.Number <= MostDrawn && !aligned.Links.IsEmpty)
        {
            _drawn[text.Number - 1] = new AlignedPair(text.Source, text.Target, text.Location, aligned.ToAlignment());
        }
    }

    public string DrawPage() => HtmlPage.Format("MtPrep alignments", AlignmentGrid.DrawAll(_drawn.OfType<AlignedPair>()));

    /// <summary>Two words are linked if any of their tokens are, with the highest of those probabilities.</summary>
    private static IEnumerable<(Link Link, float Probability)> ByWord(PairAlignment alignment, NumberedPair text)
    {
        int[] sourceWords = text.Source.WordNumbers();
        int[] targetWords = text.Target.WordNumbers();
        return from item in alignment.Links.Zip(alignment.Probabilities, (link, probability) => (link, probability))
               group item.probability by new Link(sourceWords[item.link.Source], targetWords[item.link.Target]) into words
               orderby words.Key
               select (words.Key, words.Max());
    }

    private static void WriteLinks(Utf8JsonWriter json, PairAlignment alignment, string prefix = "")
    {
        json.WritePairs(prefix + "links", alignment.Links.Select(link => (link.Source, link.Target)));
        json.WriteRounded(prefix + "probabilities", alignment.Probabilities);
    }

    private static void WritePieces(Utf8JsonWriter json, SentencePieces side, string prefix)
    {
        json.WriteArray(prefix + "pieces", side.Pieces, piece => json.WriteStringValue(piece.Text));
        json.WritePairs(prefix + "piece_offsets", side.CodePointOffsets());
    }

    private static void WritePosition(LineBuffer buffer, int position, (int Start, int End)[]? offsets)
    {
        if (offsets is null)
        {
            buffer.Append(position);
        }
        else
        {
            buffer.Append(offsets[position].Start).Append(':').Append(offsets[position].End);
        }
    }

    private LinkedPieces ByPiece(PairAlignment alignment, NumberedPair text)
    {
        LinkedPieces linked = pieces.Link(text.Source, text.Target, alignment);
        if (linked.HasTooMany)
        {
            LinkedPieces.WarnOfTooMany(text.Location, monitor);
        }

        return linked;
    }

    private void WriteJson(LineBuffer buffer, PairAlignment alignment, NumberedPair text) =>
        buffer.AppendJson(json =>
        {
            json.WriteString("source", text.Source.Text);
            json.WriteTokens(text.Source, "source_");
            json.WriteString("target", text.Target.Text);
            json.WriteTokens(text.Target, "target_");
            WriteLinks(json, alignment);
            json.WritePairs("word_links", ByWord(alignment, text).Select(item => (item.Link.Source, item.Link.Target)));
            json.WriteRounded("score", alignment.Score);
            if (pieces.HasAny)
            {
                LinkedPieces linked = ByPiece(alignment, text);
                WritePieces(json, linked.Source, "source_");
                WritePieces(json, linked.Target, "target_");
                WriteLinks(json, linked.Alignment, "piece_");
            }

            json.WriteOrigin(text.Location);
        });

    private void WritePlain(LineBuffer buffer, LinkDecoder aligned, NumberedPair? text)
    {
        if (LinksTokens && !options.Probabilities)
        {
            buffer.Append(aligned.Links);
        }
        else
        {
            PairAlignment tokens = aligned.ToAlignment();
            WriteInDetail(buffer, pieces.HasAny ? ByPiece(tokens, text!).Alignment : tokens, text);
        }

        if (options.Scores)
        {
            buffer.Append(" ||| ").Append(aligned.Score, "0.0000");
        }

        buffer.EndLine();
    }

    private void WriteInDetail(LineBuffer buffer, PairAlignment alignment, NumberedPair? text)
    {
        IEnumerable<(Link, float)> links =
            options.Units == LinkUnits.Words ? ByWord(alignment, text!) : alignment.Links.Zip(alignment.Probabilities);
        (int, int)[]? sourceOffsets = options.Units == LinkUnits.Characters ? text!.Source.CodePointOffsets() : null;
        (int, int)[]? targetOffsets = options.Units == LinkUnits.Characters ? text!.Target.CodePointOffsets() : null;
        foreach ((int index, (Link link, float probability)) in links.Index())
        {
            WritePosition(buffer.Separate(index, ' '), link.Source, sourceOffsets);
            WritePosition(buffer.Append('-'), link.Target, targetOffsets);
            if (options.Probabilities)
            {
                buffer.Append(':').Append(probability, "0.000");
            }
        }
    }
}
