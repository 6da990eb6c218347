using System.Buffers;
using System.Text.RegularExpressions;
using MtPrep.Corpora.Records;

namespace MtPrep.Corpora.Formats.Localization;

/// <summary>
/// Cuts TMX or XLIFF into the units that its reader counts, and the frame round them. It looks only for the edges of markup,
/// since a parser keeps neither spelling nor line ends. Whether the XML is well formed is for the reader to say.
/// </summary>
internal sealed partial class XmlPieces(TextWindow window, CorpusFormat format, string fileName)
{
    private static readonly SearchValues<char> NameEnds = SearchValues.Create(" \t\r\n/>");

    /// <summary>Each piece of the frame ends with its one tag, comment or declaration.</summary>
    public IEnumerable<FilePiece> Read()
    {
        while (NextMarkup(from: 0) is (int start, int end))
        {
            if (!OpensUnit(window.Text[start..end]))
            {
                RefuseUnitInEntity(window.Text[start..end]);
                yield return window.Cut(PieceKind.Frame, end);
                continue;
            }

            int frame = window.StartOfGap(start);
            int unit = EndOfElement(start, end) - frame;
            if (frame > 0)
            {
                yield return window.Cut(PieceKind.Frame, frame);
            }

            yield return window.Cut(PieceKind.Unit, unit);
        }

        yield return window.Cut(PieceKind.Frame, window.Text.Length);
    }

    /// <summary>A document type's own declarations each count as markup, so its start ends at the bracket.</summary>
    [GeneratedRegex("""
        \A(?: <[^!?](?>[^>"']+|"[^"]*"|'[^']*')*>
            | <!--.*?--> | <!\[CDATA\[.*?\]\]> | <\?.*?\?>
            | <![A-Z](?>[^>\["']+|"[^"]*"|'[^']*')*[>\[] )
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.Singleline)]
    private static partial Regex Markup();

    [GeneratedRegex(@"(?:<|&#0*60;|&#x0*3[cC];)(?:[\w.-]+:)?(?:tu|trans-unit|unit)[\s/>]")]
    private static partial Regex UnitInValue();

    private static int DepthChange(ReadOnlySpan<char> markup) =>
        markup switch
        {
            [_, '!' or '?', ..] or [.., '/', _] => 0,
            [_, '/', ..] => -1,
            _ => 1,
        };

    private bool OpensUnit(ReadOnlySpan<char> markup)
    {
        ReadOnlySpan<char> name = markup[1..][..markup[1..].IndexOfAny(NameEnds)];
        name = name[(name.IndexOf(':') + 1)..];
        return markup[1] is not ('!' or '?') && (format == CorpusFormat.Tmx ? name is "tu" : XliffPairs.IsUnit(name));
    }

    /// <summary>The reader would count it, and every later verdict would go to the wrong unit.</summary>
    private void RefuseUnitInEntity(ReadOnlySpan<char> markup)
    {
        if (markup.StartsWith("<!ENTITY") && UnitInValue().IsMatch(markup))
        {
            throw new InputException($"{fileName}: an entity holds a whole unit. Write it out in the entity's place.");
        }
    }

    private int EndOfElement(int start, int end)
    {
        for (int depth = DepthChange(window.Text[start..end]); depth > 0; depth += DepthChange(window.Text[start..end]))
        {
            (start, end) = NextMarkup(end) ?? throw new InputException($"{fileName}: ends inside a unit. Is it cut short?");
        }

        return end;
    }

    private (int Start, int End)? NextMarkup(int from)
    {
        do
        {
            int start = window.Text[from..].IndexOf('<') + from;
            foreach (ValueMatch markup in Markup().EnumerateMatches(start < from ? [] : window.Text[start..]))
            {
                return (start, start + markup.Length);
            }
        }
        while (window.ReadMore());
        return null;
    }
}
