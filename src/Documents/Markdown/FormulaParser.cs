using System.Text.RegularExpressions;
using Markdig.Extensions.Mathematics;
using Markdig.Helpers;
using Markdig.Parsers;
using Markdig.Syntax;

namespace MtPrep.Documents.Markdown;

/// <summary>
/// Finds formulas between dollar signs. Markdig's own parser takes "5 $ ou 6 $" for one, and misses those in Chinese.
/// </summary>
internal sealed partial class FormulaParser : InlineParser
{
    public FormulaParser() => OpeningCharacters = ['$'];

    public override bool Match(InlineProcessor processor, ref StringSlice slice)
    {
        Regex.ValueMatchEnumerator formula = Formula().EnumerateMatches(slice.AsSpan());
        if (char.IsAsciiLetterOrDigit(slice.PeekCharExtra(-1)) || !formula.MoveNext())
        {
            return false;
        }

        var span = new SourceSpan(slice.Start, slice.Start + formula.Current.Length - 1);
        processor.Inline = new MathInline { Span = processor.GetSourcePositionFromLocalSpan(span) };
        slice.Start = span.End + 1;
        return true;
    }

    /// <summary>Single signs have no space just inside them, and no digit or Latin letter just outside.</summary>
    [GeneratedRegex(
        @"\A(?:\$\$(?>[^$\\`]+|\\.)+\$\$|\$`[^`]+`\$|\$(?!\s)(?>[^$\\`]+|\\.)+(?<!\s)\$(?![0-9A-Za-z]))",
        RegexOptions.Singleline)]
    private static partial Regex Formula();
}
