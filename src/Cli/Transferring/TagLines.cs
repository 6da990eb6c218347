using MtPrep.Cli.Streaming;
using MtPrep.Core.Buffers;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Text.Unicode;
using MtPrep.Transfer.Markup;

namespace MtPrep.Cli.Transferring;

/// <summary>A pair with its tags carried over, or with none and the <paramref name="Problem"/> of its markup.</summary>
internal sealed record TaggedPair(TextPair Text, CarriedTags Carried, string? Problem = null);

/// <summary>The lines that <c>transfer</c> prints for tagged text, and what it has to say of them.</summary>
internal sealed class TagLines(TagCarrier carrier, OutputFormat format, IMonitor monitor)
{
    private long _lines;
    private long _brokenLines;
    private long _tags;
    private long _guessedTags;

    public TaggedPair Carry(TextPair pair)
    {
        try
        {
            return new TaggedPair(pair, carrier.Carry(pair.Source, pair.Target));
        }
        catch (MarkupException error)
        {
            return new TaggedPair(pair, carrier.WithoutTags(pair.Target), error.Message);
        }
    }

    public void Print(LineBuffer buffer, TaggedPair pair)
    {
        if (format == OutputFormat.Plain)
        {
            buffer.Append(pair.Carried.Tagged).EndLine();
            return;
        }

        var offsets = new CodePointIndex(pair.Text.Target);
        buffer.AppendJson(json =>
        {
            json.WriteString("source", pair.Text.Source);
            json.WriteString("target", pair.Text.Target);
            json.WriteString("tagged", pair.Carried.Tagged);
            json.WriteObjects("tags", pair.Carried.Tags, tag =>
            {
                json.WriteString("tag", tag.Written);
                json.WriteNumber("offset", offsets.CodePointsBefore(tag.Offset));
                json.WriteRounded("confidence", tag.Certainty.Confidence);
                json.WriteBoolean("guessed", tag.Certainty.IsGuessed);
            });
            if (pair.Problem is not null)
            {
                json.WriteString("error", pair.Problem);
            }
        });
    }

    /// <summary>Call it for each pair, in order.</summary>
    public void Tally(TaggedPair pair)
    {
        _lines++;
        _tags += pair.Carried.Tags.Length;
        _guessedTags += pair.Carried.Tags.Count(tag => tag.Certainty.IsGuessed);
        if (pair.Problem is not null)
        {
            _brokenLines++;
            monitor.Warn($"{pair.Text.Location}: {pair.Problem} This translation gets no tags.");
        }
    }

    public void Summarize()
    {
        monitor.Note($"Placed {_tags} tags in {_lines} lines, {_guessedTags} of them by a guess.");
        if (_brokenLines > 0)
        {
            monitor.Warn($"{_brokenLines} of {_lines} lines have broken markup, and got no tags.");
        }
        else if (_tags == 0 && _lines > 0)
        {
            monitor.Warn("the source has no tags. An XLIFF or TMX file is read without its own: give its segments as lines.");
        }
    }
}
