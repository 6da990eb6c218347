using System.Buffers;
using MtPrep.Core.Errors;
using MtPrep.Text.Tokens;

namespace MtPrep.Corpora.Records;

/// <summary>
/// Watches tokenised text for white space that separates our tokens and not those of Moses and fast_align, which split only at
/// spaces and tabs. It warns once.
/// </summary>
internal sealed class UnusualSpaces(Action<string> warn)
{
    /// <summary>The ideographic space is the last white space in Unicode.</summary>
    private static readonly SearchValues<char> Spaces = SearchValues.Create(
        [.. Enumerable.Sequence('\0', '\u3000', (char)1).Where(c => Characters.IsSpace(c) && c is not (' ' or '\t'))]
    );

    private bool _hasWarned;

    public TextLine Check(TextLine line)
    {
        Check(line.Text, line.Location);
        return line;
    }

    public TextPair Check(TextPair pair)
    {
        Check(pair.Source, pair.Location);
        Check(pair.Target, pair.Location);
        return pair;
    }

    private void Check(string text, Location location)
    {
        if (!_hasWarned && text.AsSpan().IndexOfAny(Spaces) is >= 0 and int at)
        {
            _hasWarned = true;
            warn(
                $"{location}: has the white space U+{(int)text[at]:X4}, and later lines may too. It separates tokens here, but "
                    + "Moses and fast_align split only at spaces and tabs, so their positions will differ. "
                    + "Replace it with a plain space."
            );
        }
    }
}
