using MtPrep.Core.Buffers;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Formats;
using MtPrep.Corpora.Formats.Tables;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Stages;
using MtPrep.Pipeline.Printing;
using MtPrep.Pipeline.SentencePairing;

namespace MtPrep.Pipeline.Keeping;

/// <summary>How the pairs of one file are written, so that they read back the same.</summary>
internal sealed record PairFormat(Printer<TextPair> Print)
{
    public static PairFormat Bars { get; } =
        new((lines, pair) => lines.Append(pair.Source).Append(" ||| ").Append(pair.Target).EndLine())
        {
            CanHold = TripleBarReader.CanHold,
        };

    public static PairFormat Sources { get; } = new((lines, pair) => lines.Append(pair.Source).EndLine());

    public static PairFormat Targets { get; } = new((lines, pair) => lines.Append(pair.Target).EndLine());

    public string Start { get; private init; } = "";

    public Action<LineBuffer> End { get; private init; } = _ => { };

    public Func<TextPair, bool> CanHold { get; private init; } = _ => true;

    public static PairFormat Tsv(TsvStyle style, IMonitor monitor)
    {
        var rows = new TsvWriter(style, monitor);
        return new(rows.Write) { Start = style.Preamble, End = rows.End };
    }

    /// <summary>As the translation data sets of Hugging Face are.</summary>
    public static PairFormat JsonLines(string sourceKey, string targetKey) =>
        new((lines, pair) => lines.AppendJson(json =>
        {
            json.WriteStartObject(JsonRecord.NestedKey);
            json.WriteString(sourceKey, pair.Source);
            json.WriteString(targetKey, pair.Target);
            json.WriteEndObject();
        }));

    public static PairFormat Tmx(TmxWriter tmx)
    {
        void Print(LineBuffer lines, TextPair pair)
        {
            (CodedText source, CodedText target) = SegmentCodes.Of(pair);
            tmx.Write(lines, source, target);
        }

        return new(Print) { Start = tmx.Start, End = lines => lines.Append(TmxWriter.End) };
    }
}
