using MtPrep.Checks.Exact;
using MtPrep.Checks.Findings;
using MtPrep.Corpora.Records;
using MtPrep.Text.Tokens;
using MtPrep.Transfer.Placing;
using MtPrep.Translation.Asking;
using MtPrep.Translation.Engines;
using MtPrep.Translation.Masking;

namespace MtPrep.Translation.Paragraphs;

/// <summary>A sentence with its translation, into which its codes have yet to be put.</summary>
internal sealed class AnsweredSentence
{
    private readonly Asker _replies;

    /// <summary>For each stand-in of the translation, which of the source's it is.</summary>
    private readonly int[] _order;

    public AnsweredSentence(SourceSentence source, Asker replies)
    {
        _replies = replies;
        Source = source;
        Reply[] parts = Array.ConvertAll(source.Segments, segment => replies[segment]);
        Problem = Array.Find(parts, part => part.Text is null).Problem;
        string joined = Problem is null ? Joining.Join(parts.Select(part => part.Text!)) : source.Asked;
        Text = StandIns.ToSigns(joined);
        _order = Array.ConvertAll(StandIns.NumbersIn(joined), number => number - 1);
        HasSwappedArguments = PutArgumentsInOrder();
        Findings = Problem is null ? ExactChecks.Of(new TextPair(source.Flat.Text, Text, Location: default)) : [];
    }

    public SourceSentence Source { get; }

    /// <summary>With a sign for each masked thing.</summary>
    public string Text { get; }

    /// <summary>Why it has no translation, as the rest of "the engine …".</summary>
    public string? Problem { get; }

    /// <summary>
    /// Whether the engine reordered placeholders that a program fills in turn. They are put back in their order.
    /// </summary>
    public bool HasSwappedArguments { get; }

    /// <summary>What the exact checks find in the engine's own words. They see only a sign for what is masked.</summary>
    public Finding[] Findings { get; }

    public bool IsUnchanged => Text == Source.Flat.Text && _order.SequenceEqual(_order.Order());

    /// <summary>Not if the engine has changed no more than the case, as each code then has its old place.</summary>
    public bool NeedsLinks => Source.Edges is not [] && !Text.Equals(Source.Flat.Text, StringComparison.OrdinalIgnoreCase);

    /// <summary>All that an aligner can learn from it.</summary>
    public IEnumerable<(string Source, string Target)> Pairs =>
        Hints()
            .Prepend(new PhraseHint(new Token(0, Source.Flat.Text.Length), Problem is null ? Text : null))
            .Where(hint => hint.Translation is not null)
            .Select(hint => (hint.Range.In(Source.Flat.Text).ToString(), hint.Translation!));

    public FlatText WithCodes(Placer placer)
    {
        FlatText source = Source.Flat;
        CodeAt[] codes = NeedsLinks
            ? Array.ConvertAll(
                placer.PlaceTags(source.Text, Text, Source.Edges, new Hints([.. Hints()], [.. Anchors()])),
                place => source.Codes[place.Edge] with { Offset = place.Offset }
            )
            : source.Codes;
        return new FlatText(Text, Array.ConvertAll(_order, index => source.Masked[index]), codes);
    }

    private static int[] SignsIn(string text) => [.. Enumerable.Range(0, text.Length).Where(at => text[at] == Masked.Sign)];

    private IEnumerable<PhraseHint> Hints() =>
        from span in Source.Spans
        let reply = span.Phrase is null ? null : _replies[span.Phrase].Text
        select new PhraseHint(span.Range, reply is null ? null : StandIns.ToSigns(reply));

    private IEnumerable<Anchor> Anchors()
    {
        int[] sourceSigns = SignsIn(Source.Flat.Text);
        return SignsIn(Text).Select((offset, rank) => new Anchor(sourceSigns[_order[rank]], offset));
    }

    private bool PutArgumentsInOrder()
    {
        Masked[] masked = Source.Flat.Masked;
        int[] ranks = [.. Enumerable.Range(0, _order.Length).Where(rank => masked[_order[rank]].Source.KeepsOrder)];
        int[] given = Array.ConvertAll(ranks, rank => _order[rank]);
        foreach ((int rank, int index) in ranks.Zip(given.Order()))
        {
            _order[rank] = index;
        }

        return !given.SequenceEqual(given.Order());
    }
}
