using System.Text;
using MtPrep.Documents.Content;
using MtPrep.Text.Markup;

namespace MtPrep.Pipeline.SentencePairing;

/// <summary>Gathers a document's content, in order, into texts of one line with single spaces.</summary>
internal sealed class SentenceBuilder
{
    private readonly StringBuilder _text = new();
    private readonly List<PlacedCode> _codes = [];
    private readonly Stack<int> _openSpans = [];
    private int _lastNumber;

    public void Add(Inline inline, string markup)
    {
        switch (inline.Kind)
        {
            case InlineKind.Words:
                AddWords(inline.Text);
                break;
            case InlineKind.Opening or InlineKind.Closing:
                AddCode(inline.Kind == InlineKind.Opening ? CodeRole.Opening : CodeRole.Closing, markup);
                break;
            case InlineKind.Kept when inline.Text != "":
                AddKept(inline.Text, markup);
                break;
            default:
                AddCode(CodeRole.Point, markup);
                break;
        }
    }

    /// <summary>All that was added since the last call.</summary>
    public CodedText Take()
    {
        string text = _text.ToString().TrimEnd();
        var taken = new CodedText(text, [.. _codes.Select(code => code with { Offset = Math.Min(code.Offset, text.Length) })]);
        _text.Clear();
        _codes.Clear();
        return taken;
    }

    private void AddWords(ReadOnlySpan<char> words)
    {
        foreach (char c in words)
        {
            bool isSpace = c is ' ' or '\u2028' or '\u2029' || char.IsControl(c);
            if (!isSpace || (_text.Length > 0 && _text[^1] != ' '))
            {
                _text.Append(isSpace ? ' ' : c);
            }
        }
    }

    private void AddCode(CodeRole role, string markup)
    {
        int number = role == CodeRole.Closing && _openSpans.TryPop(out int opening) ? opening : ++_lastNumber;
        if (role == CodeRole.Opening)
        {
            _openSpans.Push(number);
        }

        _codes.Add(new PlacedCode(_text.Length, role, markup, number));
    }

    /// <summary>A command in <c>&lt;code&gt;</c> is not translated, but it is part of its sentence, so it stays text.</summary>
    private void AddKept(string shown, string markup)
    {
        if (markup.StartsWith('<') && MarkedText.Parse(markup) is { Flaw: null } marked && marked.Plain == shown)
        {
            int done = 0;
            foreach (Code tag in marked.Tags)
            {
                AddWords(shown.AsSpan(done..tag.PlainStart));
                AddCode(tag.Partner is null ? CodeRole.Point : tag.Role, tag.Written);
                done = tag.PlainStart;
            }

            AddWords(shown.AsSpan(done));
        }
        else if (markup != shown && Ends(shown, markup) is var (opening, closing))
        {
            AddCode(CodeRole.Opening, opening);
            AddWords(shown);
            AddCode(CodeRole.Closing, closing);
        }
        else
        {
            AddWords(shown);
        }
    }

    /// <summary>The outer tags of an element, or else what stands round the text, as Markdown's backquotes do.</summary>
    private static (string Opening, string Closing)? Ends(string shown, string markup)
    {
        (int openingEnd, int closingStart) = (markup.IndexOf('>') + 1, markup.LastIndexOf("</", StringComparison.Ordinal));
        if (markup.StartsWith('<') && openingEnd > 0 && closingStart >= openingEnd)
        {
            return (markup[..openingEnd], markup[closingStart..]);
        }

        int start = markup.IndexOf(shown, StringComparison.Ordinal);
        return start > 0 ? (markup[..start], markup[(start + shown.Length)..]) : null;
    }
}
