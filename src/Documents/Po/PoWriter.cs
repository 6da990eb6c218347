using System.Text.RegularExpressions;
using MtPrep.Corpora.Formats.Localization;
using MtPrep.Documents.Files;
using MtPrep.Documents.Layout;
using MtPrep.Text.Tokens;

namespace MtPrep.Documents.Po;

/// <summary>Spells the changes to a catalogue, in the layout of gettext's own tools.</summary>
internal sealed partial class PoWriter(DocumentText file)
{
    /// <summary>Of a line without its quotation marks and the space at which it is broken.</summary>
    private const int Room = 76;

    /// <summary>A keyword with its strings.</summary>
    public string Spell(string keyword, string text)
    {
        string[] lines = [.. AfterLineFeed().Split(text).Select(PoEscapes.Apply).SelectMany(Wrap)];
        return lines is [var only] && keyword.Length + Columns.Of(only) <= Room
            ? $"{keyword} \"{only}\""
            : $"{keyword} \"\"" + string.Concat(lines.Select(line => $"{file.NewLine}\"{line}\""));
    }

    public Edit[] MarkFuzzy(PoEntry entry)
    {
        if (entry.FlagLine is { } flags)
        {
            int start = flags.Range.Start + "#,".Length;
            return entry.Flags.Contains("fuzzy") ? [] : [new Edit(start, start, " fuzzy,")];
        }

        int place = entry.FlagPlace!.Value;
        return [new Edit(place, place, "#, fuzzy" + file.NewLine)];
    }

    /// <summary>A header is made if there is none.</summary>
    public IEnumerable<Edit> SetFields(PoEntry? header, IReadOnlyList<(string Name, string Value)> fields)
    {
        static string Line((string Name, string Value) field) => $"{field.Name}: {field.Value}";

        if (header is null)
        {
            string made = Spell("msgstr", string.Concat(fields.Select(field => Line(field) + "\n")));
            return fields is [] ? [] : [new Edit(0, 0, $"msgid \"\"\n{made}\n\n".ReplaceLineEndings(file.NewLine))];
        }

        string keyword = header.Translations.First();
        Token range = header.RangeOf(keyword);
        string text = PoEscapes.Undo(header.TextOf(keyword), charset: null, header.Location);
        MatchCollection written = Field().Matches(range.In(file.Text).ToString());
        string Added(string line) => $"{file.NewLine}\"{(text is "" or [.., '\n'] ? $@"{line}\n" : $@"\n{line}")}\"";
        return fields.Select(field =>
            written.FirstOrDefault(old => old.Groups["name"].Value == field.Name) is { } old
                ? new Edit(range.Start + old.Index, range.Start + old.Index + old.Length, Line(field))
                : new Edit(range.End, range.End, Added(Line(field))));
    }

    private static IEnumerable<string> Wrap(string line) =>
        Wrapping.Parts(Wrapping.Breaks(line, Room, Room).Select(gap => gap with { Start = gap.End })).Select(part => line[part]);

    [GeneratedRegex(@"(?<=\n)(?!\z)")]
    private static partial Regex AfterLineFeed();

    /// <summary>Its value may run on from one string to the next.</summary>
    [GeneratedRegex("""(?<="|\\n)(?<name>[\w-]+):(?>[^\\"]+|"\s*")*""")]
    private static partial Regex Field();
}
