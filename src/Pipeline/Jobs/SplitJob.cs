using System.ComponentModel;
using MtPrep.Alignment;
using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Storage;
using MtPrep.Core.Buffers;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Models.Segmentation;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.Storage;
using MtPrep.Tagging.Taggers;
using MtPrep.Text.Formats;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline;

internal sealed record SplitOutputOptions : ReportingOptions
{
    [Description("Add ' ||| ' and the number of the pair, from 1, that each piece came from.")]
    public bool Numbers { get; init; }
}

/// <summary><c>split</c>: cuts long pairs into short parallel ones. Each piece is an exact substring, so no word is lost.</summary>
internal sealed class SplitJob(ModelBundle model, SplitOptions options, SplitOutputOptions format, Work work)
{
    private readonly SavedAligner _aligner = model.Require(AlignerFormat.Part);
    private readonly SegmentationModel? _rifts = model.Find(Parts.Segmentation);
    private readonly Tagger? _tagger = model.Find(TaggerFormat.Part);
    private long _long;
    private long _whole;
    private long _longPieces;

    public void Run(CorpusOptions input, string? output)
    {
        var decoders = new Pool<LinkDecoder>(() => new LinkDecoder(_aligner.Model, new DecodingOptions()));
        PairFilter.Run(input, _aligner, output, "splitting", work, (buffer, pair) =>
        {
            PairCut[] bounds =
            [
                default,
                .. Cut(pair.Source, pair.Target, decoders),
                new PairCut(pair.Source.Length, pair.Target.Length),
            ];
            foreach ((PairCut start, PairCut end) in bounds.Zip(bounds.Skip(1)))
            {
                Interlocked.Add(
                    ref _longPieces,
                    bounds.Length > 2 && Math.Max(end.Source - start.Source, end.Target - start.Target) > options.MaxWords ? 1 : 0
                );
                Write(buffer, pair, start, end);
            }
        });
        work.Monitor.Note(
            $"{_long} pairs were over {options.MaxWords} words: {_long - _whole} were cut, and {_whole} had no safe cut and stay whole. {_longPieces} pieces are still over."
        );
    }

    private PairCut[] Cut(Sentence source, Sentence target, Pool<LinkDecoder> decoders)
    {
        if (!PairSplitter.IsLong(source, target, options))
        {
            return [];
        }

        using Pool<LinkDecoder>.Loan decoder = decoders.Borrow();
        PairCut[] cuts = PairSplitter.Split(
            source,
            target,
            decoder.Item.Align(source.Words, target.Words),
            _rifts?.Probabilities(Passage.Of(source).TaggedBy(_tagger)) ?? [],
            options
        );
        Interlocked.Increment(ref _long);
        Interlocked.Add(ref _whole, cuts.Length == 0 ? 1 : 0);
        return cuts;
    }

    private void Write(LineBuffer buffer, NumberedPair pair, PairCut start, PairCut end)
    {
        (string source, string target) = (
            pair.Source.Slice(start.Source, end.Source),
            pair.Target.Slice(start.Target, end.Target)
        );
        if (format.Format == OutputFormat.Jsonl)
        {
            buffer.AppendJson(json =>
            {
                json.WriteNumber("pair", pair.Number);
                json.WriteString("source", source);
                json.WriteString("target", target);
                json.WriteArray("source_span", [start.Source, end.Source], json.WriteNumberValue);
                json.WriteArray("target_span", [start.Target, end.Target], json.WriteNumberValue);
            });
            return;
        }

        if (TripleBarReader.FindSeparator($"{source} {target}") >= 0)
        {
            throw pair.Location.Error(
                "the text itself holds ' ||| ', which would make the output ambiguous. Use --format jsonl."
            );
        }

        buffer.Append(source).Append(" ||| ").Append(target);
        (format.Numbers ? buffer.Append(" ||| ").Append(pair.Number, default) : buffer).EndLine();
    }
}
