using MtPrep.Core.Errors;
using MtPrep.Text.Input;

namespace MtPrep.Text.Records;

internal readonly record struct TextLine(string Text, Location Location);

internal static class TextLines
{
    public static IEnumerable<TextLine> ReadWithLocations(this LineReader lines) =>
        lines.ReadLines().Select(line => new TextLine(line, lines.Location));
}
