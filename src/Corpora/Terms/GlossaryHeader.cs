using System.Text.RegularExpressions;
using MtPrep.Corpora.Formats.Tables;
using MtPrep.Corpora.Languages;

namespace MtPrep.Corpora.Terms;

internal static partial class GlossaryHeader
{
    /// <summary>The columns that a header gives the terms and their translations. Null if the row is no header.</summary>
    public static Sides? ColumnsOf(TableRow row, WantedLanguages wanted)
    {
        string[] names = Array.ConvertAll(row.Cells, AsInCorpus);
        if (!Heading.IsHeader(names, wanted))
        {
            return null;
        }

        Heading[] headings = Array.ConvertAll(names, name => Heading.Parse(name, wanted));
        int Named(Role role) => Array.FindIndex(headings, heading => heading.Role == role);
        int OrPlain(int column) => column >= 0 ? column : Array.FindIndex(names, Heading.IsFiller);
        var byRole = new Sides(OrPlain(Named(Role.Source)), OrPlain(Named(Role.Target)));
        return byRole is { Source: >= 0, Target: >= 0 } && byRole.Source != byRole.Target
            ? byRole
            : ByLanguage(headings, wanted, $"{row.Location}") ?? Sides.Straight;
    }

    /// <summary>The same for a list of terms, which may have any other languages beside the source's.</summary>
    public static int? SourceColumnOf(TableRow row, WantedLanguages wanted)
    {
        int named = Array.FindIndex(row.Cells, cell => wanted.Includes(Heading.Parse(AsInCorpus(cell), wanted).Language));
        return ColumnsOf(row, new WantedLanguages(null, null)) is Sides columns ? (named >= 0 ? named : columns.Source) : null;
    }

    /// <summary>"Term" says of a glossary's column what "text" says of a corpus's.</summary>
    private static string AsInCorpus(string name) => WordTerm().Replace(name, "text");

    private static Sides? ByLanguage(Heading[] headings, WantedLanguages wanted, string place)
    {
        int[] columns = [.. Enumerable.Range(0, headings.Length).Where(column => headings[column].Language is not null)];

        // A heading such as "id" or "no" is a language only if it is needed as one.
        bool IsMeant(LanguageTag? tag) => tag is { IsCertain: true, Text: not ("id" or "ID" or "Id") } || wanted.Includes(tag);
        int[] certain = Array.FindAll(columns, column => IsMeant(headings[column].Language));
        columns = certain.Length >= 2 ? certain : columns;
        if (columns.Length < 2)
        {
            return null;
        }

        LanguageTag[] languages = Array.ConvertAll(columns, column => headings[column].Language!);
        (int source, int target) = (wanted.Named is [] ? Sides.Straight : wanted.Pick(languages, null, place)).In(columns);
        return new Sides(source, target);
    }

    [GeneratedRegex(@"(?<!\p{L})terms?(?!\p{L})", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex WordTerm();
}
