using System.Runtime.CompilerServices;
using MtPrep.Text.Unicode;

namespace MtPrep.Text.Tokens;

/// <summary>A line of text with its tokens.</summary>
internal sealed class Sentence
{
    private const int MostOnStack = 256;

    [ThreadStatic]
    private static List<Token>? s_scratch;

    [ThreadStatic]
    private static FormCache<(string Form, string Word)>?[]? s_spellingsByEdition;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Sentence(string text, Token[] tokens, TokenRules rules)
    {
        Text = text;
        Tokens = tokens;
        Forms = new string[tokens.Length];
        Words = new string[tokens.Length];
        Rules = rules;
        s_spellingsByEdition ??= [null, null, null];
        FormCache<(string Form, string Word)> spellings = s_spellingsByEdition[(int)rules.Edition] ??= NewSpellings(rules);
        Span<ulong> keys = tokens.Length <= MostOnStack ? stackalloc ulong[tokens.Length] : new ulong[tokens.Length];
        for (int i = 0; i < tokens.Length; i++)
        {
            keys[i] = spellings.Expect(tokens[i].In(text));
        }

        Span<string> forms = Forms;
        Span<string> words = Words;
        for (int i = 0; i < tokens.Length; i++)
        {
            (forms[i], words[i]) = spellings.Get(tokens[i].In(text), keys[i]);
        }
    }

    public string Text { get; }

    public Token[] Tokens { get; }

    /// <summary>Each token as it is written.</summary>
    public string[] Forms { get; }

    /// <summary>Each token folded by its <see cref="Rules"/>.</summary>
    public string[] Words { get; }

    public TokenRules Rules { get; }

    public int Length => Tokens.Length;

    public TokenCodes Codes => field ??= TokenCodes.Of(Text, Tokens);

    public static Sentence Parse(string text, TokenRules rules)
    {
        List<Token> tokens = s_scratch ??= [];
        Tokenizer.Split(text, rules, tokens);
        return new Sentence(text, [.. tokens], rules);
    }

    /// <summary>A sentence of exactly these tokens, even where one holds a space.</summary>
    public static Sentence Of(IReadOnlyList<string> forms, TokenRules rules)
    {
        var tokens = new Token[forms.Count];
        int start = 0;
        for (int i = 0; i < tokens.Length; i++)
        {
            tokens[i] = new Token(start, start + forms[i].Length);
            start = tokens[i].End + 1;
        }

        return new Sentence(string.Join(' ', forms), tokens, rules);
    }

    /// <summary>Whether token <paramref name="index"/> touches the one before it.</summary>
    public bool TouchesPrevious(int index) => index > 0 && index < Length && Tokens[index - 1].End == Tokens[index].Start;

    /// <summary>The white space between a token and the one before it.</summary>
    public ReadOnlySpan<char> SpaceBefore(int token) => Text.AsSpan(Tokens[token - 1].End..Tokens[token].Start);

    /// <summary>Whether the token is an elided word, such as <c>l'</c>.</summary>
    public bool IsElision(int token) => Words[token].EndsWith('\'') && WordEndings.IsElided(Words[token].AsSpan(..^1));

    /// <summary>The original text from token <paramref name="start"/> to before token <paramref name="end"/>.</summary>
    public string Slice(int start, int end) => start < end ? Text[Tokens[start].Start..Tokens[end - 1].End] : "";

    /// <summary>Where each token starts and ends in code points, which is how most languages index a string.</summary>
    public (int Start, int End)[] CodePointOffsets() => CodePointOffsets(Tokens);

    /// <summary>The same for any ranges of the text.</summary>
    public (int Start, int End)[] CodePointOffsets(IEnumerable<Token> ranges)
    {
        var index = new CodePointIndex(Text);
        return [.. ranges.Select(range => (index.CodePointsBefore(range.Start), index.CodePointsBefore(range.End)))];
    }

    /// <summary>For each token, the number of the white-space-separated word in which it starts.</summary>
    public int[] WordNumbers()
    {
        int[] numbers = new int[Length];
        for (int i = 1; i < Length; i++)
        {
            int lastWordBefore = numbers[i - 1] + WordsIn(i - 1) - 1;
            numbers[i] = TouchesPrevious(i) ? lastWordBefore : lastWordBefore + 1;
        }

        return numbers;
    }

    /// <summary>1, except for a tag or placeholder with spaces in it.</summary>
    public int WordsIn(int token) => Forms[token].Contains(' ') ? Tokenizer.Fields(Forms[token]).Length : 1;

    private static FormCache<(string Form, string Word)> NewSpellings(TokenRules rules) => new(form => (form, rules.Fold(form)));
}
