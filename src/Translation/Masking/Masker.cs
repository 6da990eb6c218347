using MtPrep.Corpora.Terms;
using MtPrep.Documents.Content;
using MtPrep.Text.Tokens;

namespace MtPrep.Translation.Masking;

/// <summary>Hides from the engine what must come back as it is, and the terms that a glossary translates.</summary>
internal static class Masker
{
    public static FlatText Mask(Inline[] content, Glossary? glossary)
    {
        var text = FlatText.Of(content);
        text = text.Replacing(Keeping(text, Untranslatable.In(text.Text)));
        text = text.Replacing(Keeping(text, StandIns.In(text.Text).Select(like => (like.Start, like.End, InlineKind.Kept))));
        return glossary is null ? text : text.Replacing(Terms(text.Text, glossary));
    }

    private static IEnumerable<(Token, Masked?)> Terms(string text, Glossary glossary) =>
        from use in glossary.UsesIn(text)
        let source = Inline.Words(use.Range.In(text).ToString())
        select (use.Range, (Masked?)new Masked(source, Inline.Words(use.Term.Target)));

    /// <summary>A range with codes in it is masked in parts, so that each code keeps its place.</summary>
    private static IEnumerable<(Token, Masked?)> Keeping(FlatText text, IEnumerable<(int Start, int End, InlineKind Kind)> ranges)
    {
        HashSet<int>? seams = null;
        foreach ((int first, int last, InlineKind kind) in ranges)
        {
            seams ??= [.. text.Codes.Select(code => code.Offset)];
            for (int start = first, end = first + 1; end <= last; end++)
            {
                if (text.Text[start] == Masked.Sign)
                {
                    start = end;
                }
                else if (end == last || seams.Contains(end) || text.Text[end] == Masked.Sign)
                {
                    var words = Inline.Words(text.Text[start..end]);
                    yield return (new Token(start, end), new Masked(words, words, kind == InlineKind.Boundary));
                    start = end;
                }
            }
        }
    }
}
