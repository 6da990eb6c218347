using MtPrep.Corpora.Formats.Localization;

namespace MtPrep.Documents.Po;

/// <summary>What a catalogue's rule says about the forms of its plurals.</summary>
/// <param name="Count">How many each has.</param>
/// <param name="Singular">The one that is shown for 1.</param>
/// <param name="IsSingularShared">Whether that is shown for other numbers too, as for 0 in French and for 21 in Russian.</param>
internal sealed record PluralForms(int Count, int Singular, bool IsSingularShared)
{
    public const string EnglishRule = "nplurals=2; plural=(n != 1);";

    /// <summary>Real rules repeat themselves after a hundred.</summary>
    private const int NumbersTried = 200;

    public static PluralForms English { get; } = new(Count: 2, Singular: 0, IsSingularShared: false);

    /// <summary>Null if the header has no rule that can be read, as a template's has not.</summary>
    public static PluralForms? Of(PoHeader header)
    {
        try
        {
            string rule = header.PluralExpression;
            ulong[] forms = [.. Enumerable.Range(0, NumbersTried).Select(n => PluralRule.FormFor((ulong)n, rule))];
            return header.PluralCount is int count ? new(count, (int)forms[1], forms.AsSpan().Count(forms[1]) > 1) : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }

    /// <summary>"One file" must not be shown for 21 files, and a language with one form has no singular.</summary>
    public bool TakesSingular(int form, bool hasAllArguments) =>
        form == Singular && Count > 1 && (hasAllArguments || !IsSingularShared);
}
