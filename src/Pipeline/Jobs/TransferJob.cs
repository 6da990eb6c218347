using System.ComponentModel;
using MtPrep.Core.Errors;
using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Formats;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Stages;
using MtPrep.Pipeline.Loading;
using MtPrep.Pipeline.Reading;
using MtPrep.Transfer.Markup;
using MtPrep.Transfer.Spans;

namespace MtPrep.Pipeline.Jobs;

/// <summary>A pair with its tags carried over, or with none and the <paramref name="Problem"/> of its markup.</summary>
internal sealed record TaggedPair(TextPair Text, CarriedTags Carried, string? Problem = null)
{
    /// <summary>A unit of TMX or XLIFF is taken with its inline elements, which its translation may already have.</summary>
    public static TaggedPair Of(TextPair pair, TagCarrier carrier)
    {
        MarkedPair? unit = pair.Marked?.Value;
        pair = unit is null ? pair : new TextPair(PairFile.OneLine(unit.Source), PairFile.OneLine(unit.Target), pair.Location);
        try
        {
            return unit is null
                ? new TaggedPair(pair, carrier.Carry(pair.Source, pair.Target))
                : new TaggedPair(pair, carrier.CarryOrKeep(pair.Source, pair.Target));
        }
        catch (MarkupException error)
        {
            return new TaggedPair(pair, carrier.WithoutTags(pair.Source, pair.Target), error.Message);
        }
    }
}

/// <summary>Puts each source's tags, or its labelled spans, into its translation.</summary>
internal sealed partial record TransferJob : ModelJob
{
    public CorpusOptions Corpus { get; init; } = new();

    [Description("Carry character spans, not tags: read JSON Lines with source, target and spans, and add target_spans.")]
    public bool Spans { get; init; }

    [Description("Leave the translation's own &, < and > as they are. By default they are escaped, so that they stay text.")]
    public bool Verbatim { get; init; }

    protected override string? Conflict =>
        Corpus.Conflict()
        ?? (Spans && FirstGiven(OnlyForTags) is { } setting
            ? $"{setting} does not go with `spans`, which reads JSON Lines from `input`."
            : null);

    private IEnumerable<string> OnlyForTags => KeysOf(Corpus).Except(["input", "encoding", "tokenized"]).Append("verbatim");

    /// <summary>Spans have one format, so only tags are given to <paramref name="print"/>.</summary>
    public void Run(Printer<TaggedPair> print, Work work)
    {
        using OutputSet outputs = Begin(work);
        var model = LoadedModel.Load(Model, Corpus.Tokenized);
        if (Spans)
        {
            model.WarnIfTakenAsRaw(work.Monitor);
            new BatchLoop<TextLine>("transferring", "lines", work)
                .Printing(outputs[Output], new SpanLines(new SpanCarrier(model.Placer)).Answer)
                .Run(CorpusReaders.Lines(Corpus.Input.DefaultIfEmpty(InputFile.StandardInput), Corpus.Encoding, work.Monitor));
        }
        else
        {
            var carrier = new TagCarrier(model.Placer, escapes: !Verbatim);
            var tally = new TagTally(work.Monitor);
            new BatchLoop<TaggedPair>("transferring", "pairs", work)
                .Printing(outputs[Output], print)
                .Tallying(tally.Add)
                .Run(Streamer.ReadPairs(Corpus, model, work.Monitor), pair => TaggedPair.Of(pair.Text, carrier));
            tally.Summarize();
        }

        outputs.Commit();
    }

    private sealed class TagTally(IMonitor monitor)
    {
        private long _lines;
        private long _brokenLines;
        private long _lackingLines;
        private long _taggedLines;
        private long _tags;
        private long _guessedTags;

        public void Add(TaggedPair pair)
        {
            _lines++;
            _tags += pair.Carried.Tags.Length;
            _guessedTags += pair.Carried.Tags.Count(tag => tag.Certainty.IsGuessed);
            _taggedLines += pair.Carried.HadOwnTags ? 1 : 0;
            if (pair.Carried.Lost is [_, ..] lost)
            {
                _lackingLines++;
                monitor.Warn($"{pair.Text.Location}: the translation lacks {Excerpt.List(lost)}.");
            }

            if (pair.Problem is not null)
            {
                _brokenLines++;
                monitor.Warn($"{pair.Text.Location}: {pair.Problem} This translation gets no tags.");
            }
        }

        public void Summarize()
        {
            monitor.Note($"Placed {_tags} tags in {_lines} lines, {_guessedTags} of them by a guess.");
            if (_taggedLines > 0)
            {
                monitor.Note($"{_taggedLines} translations had tags of their own, and were left as they are.");
            }

            if (_lackingLines > 0)
            {
                monitor.Warn($"{_lackingLines} of {_lines} translations lack a placeholder or tag of their source.");
            }

            if (_brokenLines > 0)
            {
                monitor.Warn($"{_brokenLines} of {_lines} lines have broken markup, and got no tags.");
            }
            else if (_tags + _taggedLines == 0 && _lines > 0)
            {
                monitor.Warn("the source has no tags.");
            }
        }
    }
}
