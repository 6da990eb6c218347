using System.Text;
using MtPrep.Text.Markup;

namespace MtPrep.Text.Sentences;

/// <summary>
/// A paragraph as a reader sees it: without tags, with references read, and with an unread word for each other code.
/// </summary>
internal sealed class Prose
{
    private readonly Code[] _codes;

    /// <summary>Where each character of <see cref="Text"/> comes from in the paragraph, if the two differ.</summary>
    private readonly List<(int Start, int End)> _origins = [];

    private int _nextCode;

    public Prose(string paragraph)
    {
        _codes = CodeLexer.Read(paragraph).Codes;
        Text = _codes is [] ? paragraph : Read(paragraph);
    }

    public string Text { get; }

    /// <summary>
    /// Where to divide the paragraph, for a sentence that ends here in <see cref="Text"/>. Of the tags that follow, it keeps
    /// those that close, and those that touch it and open nothing for the next sentence. Ends must be asked for in order.
    /// </summary>
    public int CutAfter(int end)
    {
        if (_codes is [])
        {
            return end;
        }

        int cut = _origins[end - 1].End;
        int nextStart = _origins[Text.Length - Text.AsSpan(end).TrimStart().Length].Start;
        for (; _nextCode < _codes.Length && _codes[_nextCode].Start < nextStart; _nextCode++)
        {
            Code code = _codes[_nextCode];
            if (code.Start >= cut && code.Role == CodeRole.Opening && !(code.Partner?.End <= nextStart))
            {
                break;
            }

            cut = code.Start == cut || (code.Start > cut && code.Role == CodeRole.Closing) ? code.End : cut;
        }

        return cut;
    }

    /// <summary>
    /// A tag that stands alone or gives structure, as <c>&lt;br&gt;</c> and <c>&lt;li&gt;</c> do, separates words.
    /// </summary>
    private static string Seen(Code code) =>
        code.Kind switch
        {
            CodeKind.Tag => code.IsFixed || code.Role == CodeRole.Point ? " " : "",
            CodeKind.Reference => CharacterReferences.Read(code.Written),
            _ => $"{SentenceSplitter.UnreadWord}",
        };

    private string Read(string paragraph)
    {
        var text = new StringBuilder(paragraph.Length);
        int done = 0;
        void CopyTo(int end)
        {
            for (; done < end; done++)
            {
                text.Append(paragraph[done]);
                _origins.Add((done, done + 1));
            }
        }

        // A plural or select is one word, since its branches must stay together.
        Dictionary<Code, int> choiceEnds =
            Choice.Outermost(_codes).ToDictionary(choice => choice.First, choice => choice.Last.End);
        foreach (Code code in _codes.Where(code => code.Start >= done))
        {
            CopyTo(code.Start);
            done = choiceEnds.GetValueOrDefault(code, code.End);
            string seen = Seen(code);
            text.Append(seen);
            _origins.AddRange(Enumerable.Repeat((code.Start, done), seen.Length));
        }

        CopyTo(paragraph.Length);
        return text.ToString();
    }
}
