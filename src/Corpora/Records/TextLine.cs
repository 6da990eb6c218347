using MtPrep.Core.Errors;
using MtPrep.Corpora.Input;

namespace MtPrep.Corpora.Records;

internal readonly record struct TextLine(string Text, Location Location);

internal static class TextLines
{
    public static IEnumerable<TextLine> ReadWithLocations(this LineReader lines) =>
        lines.ReadLines().Select(line => new TextLine(line, lines.Location));
}
