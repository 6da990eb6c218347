using System.Globalization;
using MtPrep.Text.Markup;

namespace MtPrep.Text.Tokens;

/// <summary>A bracket, quotation or element, from the token that opens it to the token that closes it.</summary>
internal readonly record struct Enclosure(int Open, int Close);

/// <summary>Finds the marks that open and close something in a sentence, and pairs those that can be paired.</summary>
internal sealed class Enclosures
{
    /// <summary>A closing mark looks no further back for its partner, which keeps a line of stray marks linear.</summary>
    private const int MostSearched = 16;

    /// <summary>Which quotation mark opens depends on the language, so any two of one family make a pair.</summary>
    private static readonly string[] QuoteFamilies = ["\"“”„‟", "'‘’‚‛", "«»", "‹›"];

    private readonly Sentence _sentence;
    private readonly Role[] _roles;
    private readonly List<(int Token, string Kind)> _unclosed = [];
    private readonly List<int> _strays = [];

    public Enclosures(Sentence sentence)
    {
        _sentence = sentence;
        _roles = new Role[sentence.Length];
        for (int token = 0; token < sentence.Length; token++)
        {
            if (sentence.Codes.At(token) is { Role: not CodeRole.Point } code)
            {
                Mark(token, kind: $"code {Math.Min(code.Start, (code.Partner ?? code).Start)}", code.Role == CodeRole.Opening);
            }
            else if (!char.IsLetterOrDigit(sentence.Forms[token][0]) && !sentence.Codes.HoldsCode(token))
            {
                Read(token);
            }
        }
    }

    private enum Role : byte
    {
        None,
        Opening,
        Closing,
    }

    /// <summary>They never cross, and inner ones come first.</summary>
    public List<Enclosure> Pairs { get; } = [];

    /// <summary>The brackets, quotation marks and tags that have no partner.</summary>
    public IEnumerable<int> Strays => _strays.Concat(_unclosed.Select(open => open.Token));

    /// <summary>Whether the token belongs to what follows it.</summary>
    public bool Opens(int token) => _roles[token] == Role.Opening;

    /// <summary>Whether the token belongs to what precedes it, as a closing bracket or a comma does.</summary>
    public bool Closes(int token) => _roles[token] == Role.Closing;

    private static string? QuoteFamilyOf(string form) =>
        form switch
        {
            "``" or "''" => QuoteFamilies[0],
            [var mark] => Array.Find(QuoteFamilies, family => family.Contains(mark)),
            _ => null,
        };

    private void Read(int token)
    {
        string form = _sentence.Forms[token];
        UnicodeCategory? category = form.Length == 1 ? char.GetUnicodeCategory(form[0]) : null;
        if (QuoteFamilyOf(form) is { } family)
        {
            Mark(token, family, QuoteOpens(token, family));
        }
        else if (category is UnicodeCategory.OpenPunctuation or UnicodeCategory.ClosePunctuation)
        {
            Mark(token, "bracket", opens: category == UnicodeCategory.OpenPunctuation);
        }
        else if (Punctuation.Trails(form))
        {
            _roles[token] = Role.Closing;
        }
        else if (Punctuation.Leads(form))
        {
            _roles[token] = Role.Opening;
        }
    }

    /// <summary>The spacing tells first, then whether a quotation is open, and then the mark's shape.</summary>
    private bool QuoteOpens(int token, string family)
    {
        bool touchesPrevious = _sentence.TouchesPrevious(token) && !Opens(token - 1);
        bool touchesWord = _sentence.TouchesPrevious(token + 1) && !Punctuation.IsAll(_sentence.Forms[token + 1]);
        if (touchesPrevious != touchesWord)
        {
            return touchesWord;
        }

        return FindUnclosed(family) < 0 && _sentence.Forms[token] is not ("»" or "›" or "”" or "’" or "'" or "''");
    }

    private void Mark(int token, string kind, bool opens)
    {
        _roles[token] = opens ? Role.Opening : Role.Closing;
        if (opens)
        {
            _unclosed.Add((token, kind));
            return;
        }

        int partner = FindUnclosed(kind);
        if (partner < 0)
        {
            _strays.Add(token);
            return;
        }

        Pairs.Add(new Enclosure(_unclosed[partner].Token, token));
        _strays.AddRange(_unclosed.Skip(partner + 1).Select(open => open.Token));
        _unclosed.RemoveRange(partner, _unclosed.Count - partner);
    }

    private int FindUnclosed(string kind) =>
        _unclosed.FindLastIndex(_unclosed.Count - 1, Math.Min(_unclosed.Count, MostSearched), open => open.Kind == kind);
}
