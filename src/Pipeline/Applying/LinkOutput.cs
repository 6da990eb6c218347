using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Text.Json;
using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Links;
using MtPrep.Core.Buffers;
using MtPrep.Core.Options;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline;

internal enum LinkUnits
{
    Tokens,
    Words,
    Characters,
}

internal sealed record AlignOutputOptions : ReportingOptions
{
    [Description("Add ' ||| ' and the pair's score to each line.")]
    public bool Scores { get; init; }

    [Description("Add each link's probability, as in 3-4:0.982.")]
    public bool Probabilities { get; init; }

    [Description("What plain links point at: tokens, white-space words, or character ranges as in 0:5-4:9.")]
    public LinkUnits Units { get; init; } = LinkUnits.Tokens;

    [Description("Also draw the first 200 pairs as grids, in this HTML file.")]
    [FilePath]
    public string? Html { get; init; }

    internal bool NeedsText => Html is not null || Units != LinkUnits.Tokens || Format == OutputFormat.Jsonl;
}

/// <summary>The ways that <c>align</c> prints a pair.</summary>
internal static class LinkOutput
{
    /// <summary>Appends <c>i-j</c> for each link, without ending the line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static LineBuffer Append(this LineBuffer buffer, ReadOnlySpan<Link> links)
    {
        for (int k = 0; k < links.Length; k++)
        {
            (k == 0 ? buffer : buffer.Append(' ')).Append(links[k].Source).Append('-').Append(links[k].Target);
        }

        return buffer;
    }

    /// <summary>Writes one line. The <paramref name="text"/> is read only if the options need it.</summary>
    public static void Write(
        LineBuffer buffer,
        LinkDecoder aligned,
        (Sentence Source, Sentence Target) text,
        AlignOutputOptions options
    )
    {
        if (options.Format == OutputFormat.Jsonl)
        {
            WriteJson(buffer, aligned.ToAlignment(), text.Source, text.Target);
            return;
        }

        _ = options is { Units: LinkUnits.Tokens, Probabilities: false }
            ? buffer.Append(aligned.Links)
            : buffer.Append(Describe(aligned.ToAlignment(), text, options));
        (options.Scores ? buffer.Append(" ||| ").Append(aligned.Score, "0.0000") : buffer).EndLine();
    }

    private static string Describe(PairAlignment alignment, (Sentence Source, Sentence Target) text, AlignOutputOptions options)
    {
        IEnumerable<(Link Link, float Probability)> links =
            options.Units == LinkUnits.Words
                ? ByWord(alignment, text.Source, text.Target)
                : alignment.Links.Zip(alignment.Probabilities);
        Func<int, string> Namer(Sentence sentence) =>
            options.Units == LinkUnits.Characters && sentence.CodePointOffsets() is var offsets
                ? token => FormattableString.Invariant($"{offsets[token].Start}:{offsets[token].End}")
                : position => FormattableString.Invariant($"{position}");
        (Func<int, string> source, Func<int, string> target) = (Namer(text.Source), Namer(text.Target));
        return string.Join(
            ' ',
            links.Select(item =>
                $"{source(item.Link.Source)}-{target(item.Link.Target)}{(options.Probabilities ? FormattableString.Invariant($":{item.Probability:0.000}") : "")}"
            )
        );
    }

    /// <summary>Two words are linked if any of their tokens are, with the highest of those probabilities.</summary>
    private static IEnumerable<(Link Link, float Probability)> ByWord(PairAlignment alignment, Sentence source, Sentence target)
    {
        (int[] sourceWords, int[] targetWords) = (source.WordNumbers(), target.WordNumbers());
        return alignment
            .Links.Zip(alignment.Probabilities)
            .GroupBy(item => new Link(sourceWords[item.First.Source], targetWords[item.First.Target]), item => item.Second)
            .OrderBy(group => group.Key)
            .Select(group => (group.Key, group.Max()));
    }

    private static void WriteJson(LineBuffer buffer, PairAlignment alignment, Sentence source, Sentence target) =>
        buffer.AppendJson(json =>
        {
            WriteSide(json, "source", source);
            WriteSide(json, "target", target);
            json.WritePairs("links", alignment.Links.Select(link => (link.Source, link.Target)));
            json.WriteRounded("probabilities", alignment.Probabilities);
            json.WritePairs("word_links", ByWord(alignment, source, target).Select(item => (item.Link.Source, item.Link.Target)));
            json.WriteRounded("score", alignment.Score);
        });

    private static void WriteSide(Utf8JsonWriter json, string side, Sentence sentence)
    {
        json.WriteString(side, sentence.Text);
        json.WriteTokens(sentence, $"{side}_");
    }
}
