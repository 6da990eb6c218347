using AngleSharp.Html;
using AngleSharp.Html.Parser;
using AngleSharp.Html.Parser.Tokens;
using AngleSharp.Html.Parser.Tokens.Struct;
using AngleSharp.Text;

namespace MtPrep.Documents.Html;

/// <summary>A tag, a comment or a stretch of text, and where it stands. <c>Tag</c> is null for all but a tag.</summary>
internal readonly record struct Token(HtmlTokenType Type, int Start, int End, Tag? Tag = null);

/// <summary>AngleSharp's tokenizer. Its tree is not used, since that does not say where text and end tags stand.</summary>
internal static class Tokens
{
    /// <summary>They follow one another without a gap.</summary>
    public static IEnumerable<Token> In(string html, int start, int end, bool isXml)
    {
        // The tokenizer skips "</>" by calling itself, so a row of them would overflow the stack. It reads "<?>" as a comment.
        string masked = Templates.Masked(html[start..end]).Replace("</>", "<?>");
        using HtmlTokenizer tokenizer = TokenizerOf(masked);
        tokenizer.ShouldEmitAttribute = (ref StructHtmlToken _, ReadOnlyMemory<char> _) => false;
        tokenizer.IsAcceptingCharacterData = isXml;
        int done = start;
        for (HtmlToken token = tokenizer.Get(); token.Type != HtmlTokenType.EndOfFile; token = tokenizer.Get())
        {
            int reached = Math.Clamp(start + tokenizer.InsertionPoint, done, end);
            Tag? tag = token is HtmlTagToken read ? Tag.Read(read, masked[(done - start)..(reached - start)], done) : null;
            yield return new Token(token.Type, done, reached, tag);
            if (token.Type == HtmlTokenType.StartTag && !(isXml && tag!.IsSelfClosing))
            {
                tokenizer.State = ModeAfter(token.Name, isXml);
            }

            done = reached;
        }

        if (done < end)
        {
            yield return new Token(HtmlTokenType.EndOfFile, done, end);
        }
    }

    /// <summary>With character references read, and a line feed for each line end.</summary>
    public static string DecodeText(string text)
    {
        if (!text.ContainsAny('&', '\r'))
        {
            return text;
        }

        using HtmlTokenizer tokenizer = TokenizerOf(text.Replace("<", "&lt;"));
        return tokenizer.Get().Data;
    }

    /// <summary>In an attribute, <c>&amp;copy=1</c> holds no reference.</summary>
    public static string DecodeValue(string value)
    {
        if (!value.ContainsAny('&', '\r'))
        {
            return value;
        }

        using HtmlTokenizer tokenizer = TokenizerOf($"<a b=\"{value.Replace("\"", "&quot;")}\">");
        return tokenizer.Get() is HtmlTagToken tag ? tag.GetAttribute("b") : value;
    }

    /// <summary>The tokenizer takes U+FFFF for the end of its input.</summary>
    private static HtmlTokenizer TokenizerOf(string html) =>
        new(new TextSource(html.Replace('\uFFFF', '\uFFFD')), HtmlEntityProvider.Resolver)
        {
            DisableElementPositionTracking = true,
        };

    private static HtmlParseMode ModeAfter(string startTag, bool isXml) =>
        startTag switch
        {
            "script" => HtmlParseMode.Script,
            "style" or "xmp" or "iframe" or "noembed" => HtmlParseMode.Rawtext,
            "title" or "textarea" when !isXml => HtmlParseMode.RCData,
            "plaintext" => HtmlParseMode.Plaintext,
            _ => HtmlParseMode.PCData,
        };
}
