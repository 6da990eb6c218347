using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Consistency;

/// <summary>The words of a text without the punctuation at its ends, to show where it differs from another.</summary>
internal sealed class Wording
{
    private const string Pauses = ",:;，：；、،؛";

    /// <summary>A message quotes this many tokens, of which the first few come before the difference.</summary>
    private const int MostQuoted = 30;
    private const int QuotedBefore = 6;

    private readonly string _text;
    private readonly ArraySegment<string> _words;
    private readonly ArraySegment<Token> _tokens;

    public Wording(string text)
    {
        var sentence = Sentence.Parse(text, TokenRules.Raw);
        int end = Array.FindLastIndex(sentence.Words, word => !Punctuation.IsStop(word) && !Pauses.Contains(word[0])) + 1;

        // Spanish opens a question with the mate of the mark that ends it.
        int start = end > 0 && Punctuation.Leads(sentence.Words[0]) ? 1 : 0;
        _text = text;
        _words = new ArraySegment<string>(sentence.Words)[start..end];
        _tokens = new ArraySegment<Token>(sentence.Tokens)[start..end];
    }

    /// <summary>From the first word that differs to the last. It is empty where the other text only adds words.</summary>
    public Token DifferenceFrom(Wording other)
    {
        int start = _words.AsSpan().CommonPrefixLength(other._words);
        int end = _words.Count - _words[start..].Reverse().Zip(other._words[start..].Reverse())
            .TakeWhile(words => words.First == words.Second).Count();
        int from = start < _tokens.Count ? _tokens[start].Start : _tokens[^1].End;
        return new Token(from, end > start ? _tokens[end - 1].End : from);
    }

    /// <summary>The whole text if it is short, or else its words from a little before this place.</summary>
    public string Around(Token place)
    {
        int before = _tokens.Count(token => token.End <= place.Start);
        int start = Math.Max(0, Math.Min(before - QuotedBefore, _tokens.Count - MostQuoted));
        int end = start + MostQuoted;
        string head = end < _tokens.Count ? _text[.._tokens[end - 1].End] + "…" : _text.TrimEnd();
        return start > 0 ? "…" + head[_tokens[start].Start..] : head.TrimStart();
    }
}
