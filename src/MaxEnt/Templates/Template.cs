using System.Globalization;

namespace MtPrep.MaxEnt.Templates;

/// <summary>
/// A family of predicates: <c>word(+1)</c>, a window such as <c>word(-3..-1)</c>, or a conjunction such as
/// <c>tag(-1) &amp; tag(+1)</c>.
/// </summary>
internal sealed record Template(IReadOnlyList<Atom> Atoms)
{
    public const int MaxOffset = 20;
    public const int MaxPredicates = 256;

    /// <summary>The most predicates that the template gives for one event.</summary>
    public int Size => (int)Atoms.Aggregate(1L, (size, atom) => Math.Min(size * (atom.To - atom.From + 1), int.MaxValue));

    /// <exception cref="FormatException">The text is not a template.</exception>
    public static Template Parse(string text)
    {
        var template = new Template([.. text.Split('&', StringSplitOptions.TrimEntries).Select(ParseAtom)]);
        if (template.Size > MaxPredicates)
        {
            throw new FormatException($"'{text}' gives more than {MaxPredicates} predicates an event. Narrow its windows.");
        }

        return template;
    }

    public override string ToString() => string.Join(" & ", Atoms);

    private static Atom ParseAtom(string text)
    {
        if (text.Split('(', ')') is [string attribute, string window, ""]
            && attribute.Length > 0
            && TryParseWindow(window, out int from, out int to))
        {
            return new Atom(attribute.Trim(), from, to);
        }

        throw new FormatException(
            $"'{text}' is not a template. "
                + $"Write word(+1), word(-3..-1) or tag(-1) & tag(+1), with offsets of at most {MaxOffset}."
        );
    }

    /// <summary>Reads <c>-3..-1</c>, or a single offset as both ends.</summary>
    private static bool TryParseWindow(string text, out int from, out int to)
    {
        string[] ends = text.Split("..");
        bool hasFrom = TryParseOffset(ends[0], out from);
        bool hasTo = TryParseOffset(ends[^1], out to);
        return ends.Length <= 2 && hasFrom && hasTo && from <= to;
    }

    private static bool TryParseOffset(string text, out int offset) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out offset) && offset is >= -MaxOffset and <= MaxOffset;
}
