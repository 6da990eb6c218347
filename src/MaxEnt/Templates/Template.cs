using System.Globalization;

namespace MtPrep.MaxEnt.Templates;

/// <summary>One attribute, read at every offset from <paramref name="From"/> to <paramref name="To"/>.</summary>
internal readonly record struct Atom(string Attribute, int From, int To)
{
    public override string ToString() =>
        From == To ? $"{Attribute}({Signed(From)})" : $"{Attribute}({Signed(From)}..{Signed(To)})";

    private static string Signed(int offset) => offset.ToString("+0;-0;0", CultureInfo.InvariantCulture);
}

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
        return template.Size <= MaxPredicates
            ? template
            : throw new FormatException($"'{text}' gives more than {MaxPredicates} predicates an event. Narrow its windows.");
    }

    public override string ToString() => string.Join(" & ", Atoms);

    private static Atom ParseAtom(string text)
    {
        if (
            text.Split('(', ')') is [{ Length: > 0 } attribute, var range, ""]
            && range.Split("..") is { Length: <= 2 } ends
            && TryParseOffset(ends[0], out int from)
            && TryParseOffset(ends[^1], out int to)
            && from <= to
        )
        {
            return new Atom(attribute.Trim(), from, to);
        }

        throw new FormatException(
            $"'{text}' is not a template. Write word(+1), word(-3..-1) or tag(-1) & tag(+1), with offsets of at most {MaxOffset}."
        );
    }

    private static bool TryParseOffset(string text, out int offset) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out offset) && offset is >= -MaxOffset and <= MaxOffset;
}
