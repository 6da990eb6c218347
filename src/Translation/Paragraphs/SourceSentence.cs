using System.Text.RegularExpressions;
using MtPrep.Documents.Content;
using MtPrep.Text.Tokens;
using MtPrep.Transfer.Placing;
using MtPrep.Translation.Masking;

namespace MtPrep.Translation.Paragraphs;

/// <summary>A sentence of a document, and the texts that an engine is asked for its sake.</summary>
internal sealed partial class SourceSentence
{
    /// <param name="written">As it stands in its paragraph.</param>
    /// <param name="prepare">Cuts or reorders a sentence for the engine.</param>
    public SourceSentence(FlatText written, Func<string, string[]> prepare)
    {
        Written = written;
        Flat = written.Replacing(
            OddSpaces().Matches(written.Text).Select(run => (new Token(run.Index, run.Index + run.Length), (Masked?)null))
        );
        Asked = StandIns.ForSigns(Flat.Text);
        Segments = prepare(Asked);
        int?[] partners = Flat.Partners();
        Edges = [.. Flat.Codes.Select((code, index) => EdgeOf(code, partners[index]))];
        Spans = Edges.Length > Placer.MostEdges ? [] : [.. InnerSpans().Distinct()];
    }

    public FlatText Written { get; }

    /// <summary>On one line, with single spaces.</summary>
    public FlatText Flat { get; }

    /// <summary>The same with stand-ins.</summary>
    public string Asked { get; }

    public string[] Segments { get; }

    /// <summary>One for each of its codes.</summary>
    public Edge[] Edges { get; }

    /// <summary>The text of each span, and the phrase whose translation would help to find it again, if any would.</summary>
    public (Token Range, string? Phrase)[] Spans { get; }

    public static bool HasLetter(ReadOnlySpan<char> text) => Letter().IsMatch(text);

    /// <summary>The end of a span whose other end is in another sentence must keep its place among the codes.</summary>
    private static Edge EdgeOf(CodeAt code, int? partner) =>
        new(code.Offset, partner, IsFixed: partner is null && code.Code.Kind is InlineKind.Opening or InlineKind.Closing);

    [GeneratedRegex(@"[\p{Cc}\u2028\u2029 ]{2,}|[\p{Cc}\u2028\u2029]")]
    private static partial Regex OddSpaces();

    /// <summary>Most characters beyond the basic plane are letters, but for those of the block that holds the emoji.</summary>
    [GeneratedRegex(@"[\p{L}\uD800-\uD83B\uD840-\uD8BF]")]
    private static partial Regex Letter();

    private IEnumerable<(Token, string?)> InnerSpans() =>
        from edge in Edges.Index()
        where edge.Item.Partner > edge.Index
        let range = new Token(edge.Item.Offset, Edges[edge.Item.Partner!.Value].Offset)
        where HasLetter(Flat.Text.AsSpan(..range.Start)) || HasLetter(Flat.Text.AsSpan(range.End))
        let words = range.In(Flat.Text).Trim().ToString()
        where words != ""
        select (range, HasLetter(words) && !IsInWord(range.Start) && !IsInWord(range.End) ? StandIns.ForSigns(words) : null);

    private bool IsInWord(int offset) =>
        offset > 0 && offset < Flat.Text.Length
        && char.IsLetter(Flat.Text[offset - 1]) && char.IsLetter(Flat.Text[offset])
        && !Characters.IsUnspaced(Characters.At(Flat.Text, offset));
}
