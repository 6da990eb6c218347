using MtPrep.Documents.Content;
using MtPrep.Translation.Masking;

namespace MtPrep.Translation.Paragraphs;

/// <summary>
/// The engine gets one space for a line break inside a sentence, and one for the two round a mark that stands apart.
/// </summary>
internal static class CodeSpacing
{
    /// <summary>A translated sentence with no space beside such a break, and one on each side of such a mark.</summary>
    public static IEnumerable<Inline> Restored(Inline[] translation, FlatText source)
    {
        if (!Array.Exists(source.Codes, at => at.Code.Kind is InlineKind.LineBreak or InlineKind.Point))
        {
            return translation;
        }

        HashSet<Inline> apart = [.. source.Codes.Where(at => StandsApart(at, source.Text)).Select(at => at.Code)];
        Inline At(int index) => index >= 0 && index < translation.Length ? translation[index] : Inline.Words("");
        string TextAt(int index)
        {
            (Inline before, string text, Inline after) = (At(index - 1), At(index).Text, At(index + 1));
            bool lacksSpaceBefore = apart.Contains(before) && At(index - 2).Text is [.., ' '] && text is not [' ', ..];
            bool lacksSpaceAfter = apart.Contains(after) && At(index + 2).Text is [' ', ..] && text is not [.., ' '];
            text = before.Kind == InlineKind.LineBreak ? text.TrimStart(' ') : lacksSpaceBefore ? " " + text : text;
            return after.Kind == InlineKind.LineBreak ? text.TrimEnd(' ') : lacksSpaceAfter ? text + " " : text;
        }

        return translation.Select((inline, index) => inline.IsWords ? Inline.Words(TextAt(index)) : inline);
    }

    private static bool StandsApart(CodeAt at, string text) =>
        at is { Code.Kind: InlineKind.Point, Offset: > 0 } && at.Offset < text.Length
        && char.IsWhiteSpace(text[at.Offset - 1]) && char.IsWhiteSpace(text[at.Offset]);
}
