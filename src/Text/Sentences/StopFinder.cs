using System.Globalization;
using MtPrep.Text.Tokens;

namespace MtPrep.Text.Sentences;

/// <summary>Finds each stop of a paragraph, with all that belongs to it, in one pass.</summary>
internal sealed class StopFinder(string text)
{
    private const string Quotes = "\"'“”‘’«»‹›";
    private const string Trailing = ".,;:!?)]";

    private bool? _hasLowQuotes;
    private int _straightQuotes;
    private int _countedTo;

    /// <summary>Those that have a word after them.</summary>
    public IEnumerable<Stop> Find()
    {
        var next = new Word(text, 0, 0);
        for (int start = StopMarks.Next(text, 0); start >= 0;)
        {
            int marksEnd = SkipMarks(start);
            int end = SkipClosers(marksEnd, isFullWidth: text[start] >= '。');
            next = next.Start >= end ? next : Word.From(text, end);
            if (next.Length == 0)
            {
                yield break;
            }

            // Of two stops, as in "Why?"., the last counts.
            if (SkipMarks(end) == end || text[SkipSpaces(end)] == '…')
            {
                yield return new Stop(text, start, marksEnd, end, next);
            }

            start = StopMarks.Next(text, end);
        }
    }

    /// <summary>Takes in <c>?!</c> and <c>. . .</c>, but not the start of <c>.NET</c> or <c>...and</c> after a space.</summary>
    private int SkipMarks(int position)
    {
        while (true)
        {
            int start = SkipSpaces(position);
            int end = start;
            while (StopMarks.LengthAt(text, end) is int length and > 0)
            {
                end += length;
            }

            if (end == start || (start > position && StartsWord(start, end)))
            {
                return position;
            }

            position = end;
        }
    }

    private bool StartsWord(int start, int end) =>
        text[start] is '.' or '…' && end < text.Length && (Word.IsPart(text, end) || text[end] == '/');

    /// <summary>Closing quotes and brackets, footnote marks, emoji and invisible marks.</summary>
    private int SkipClosers(int position, bool isFullWidth)
    {
        while (true)
        {
            int start = SkipSpaces(position);
            if (Footnotes.LengthAt(text, position) is int length and > 0)
            {
                position += length;
            }
            else if (start < text.Length && Closes(start, isFullWidth))
            {
                position = Graphemes.EndOf(text, start);
            }
            else
            {
                return position;
            }
        }
    }

    private int SkipSpaces(int position)
    {
        while (position < text.Length && Characters.IsSpace(text[position]))
        {
            position++;
        }

        return position;
    }

    private bool Closes(int index, bool isFullWidth)
    {
        bool touchesPrevious = !Characters.IsSpace(text[index - 1]);
        bool touchesWord = index + 1 < text.Length && Word.IsPart(text, index + 1);
        if (Quotes.Contains(text[index]))
        {
            // Which mark opens depends on the language, so the spacing tells first.
            bool leadsNext = text.AsSpan(index + 1) is [var next, ..] && !Characters.IsSpace(next) && !Trailing.Contains(next);
            bool spacingTells = !isFullWidth
                && (touchesPrevious ? !touchesWord : leadsNext && Footnotes.LengthAt(text, index + 1) == 0);
            return spacingTells ? touchesPrevious : IsClosingQuote(index);
        }

        return char.GetUnicodeCategory(text, index) switch
        {
            UnicodeCategory.ClosePunctuation => true,
            UnicodeCategory.Format => touchesPrevious,
            UnicodeCategory.OtherSymbol => char.IsSurrogate(text[index]) && !touchesWord,
            _ => false,
        };
    }

    /// <summary>Where the spacing does not tell, as in Chinese or in tokenised text.</summary>
    private bool IsClosingQuote(int index) =>
        text[index] switch
        {
            '"' => StraightQuotesBefore(index) % 2 == 1,
            '“' => _hasLowQuotes ??= text.Contains('„'),
            var mark => mark is '”' or '’' or '»' or '›' or '\'',
        };

    private int StraightQuotesBefore(int index)
    {
        _straightQuotes += text.AsSpan(_countedTo..index).Count('"');
        _countedTo = index;
        return _straightQuotes;
    }
}
