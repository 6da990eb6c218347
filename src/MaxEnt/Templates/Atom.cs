using System.Globalization;

namespace MtPrep.MaxEnt.Templates;

/// <summary>One attribute, read at every offset from <paramref name="From"/> to <paramref name="To"/>.</summary>
internal readonly record struct Atom(string Attribute, int From, int To)
{
    public override string ToString() =>
        From == To ? $"{Attribute}({Signed(From)})" : $"{Attribute}({Signed(From)}..{Signed(To)})";

    private static string Signed(int offset) => offset.ToString("+0;-0;0", CultureInfo.InvariantCulture);
}
