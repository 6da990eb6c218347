using System.Globalization;
using System.Text;
using MtPrep.Corpora.Formats.Localization;
using MtPrep.Documents.Content;
using MtPrep.Documents.Files;
using MtPrep.Documents.Localization;

namespace MtPrep.Documents.Po;

/// <summary>A gettext catalogue or template, whose empty translations are filled and marked fuzzy.</summary>
internal sealed class PoDocument : IDocument
{
    private readonly DocumentFile _file;
    private readonly PoFile _po;
    private readonly PoWriter _writer;
    private readonly PluralForms? _plurals;
    private readonly Messages _messages;
    private readonly (PoEntry Entry, Form[] Forms)[] _unfinished;

    public PoDocument(DocumentFile file)
    {
        (_file, _po, _messages) = (file, new PoFile(file), new Messages(file));
        _writer = new PoWriter(_po.Text);
        _plurals = PluralForms.Of(_po.Header);
        _unfinished = [.. _po.Entries.Where(IsUnfinished).Select(entry => (entry, FormsOf(entry)))];
        Paragraphs = _messages.Paragraphs;
    }

    public IReadOnlyList<Paragraph> Paragraphs { get; }

    public byte[] Write(IReadOnlyList<TranslatedParagraph> translations)
    {
        Inline[]?[] written = _messages.Write(translations);
        (PoEntry Entry, Form[] Forms)[] filled =
            Array.FindAll(_unfinished, its => its.Forms.All(form => form.Message is not int index || written[index] is not null));
        Edit[] edits = [.. filled.SelectMany(its => _writer.MarkFuzzy(its.Entry).Append(Fill(its.Entry, its.Forms, written)))];
        if (edits is [])
        {
            return _file.Bytes;
        }

        bool turnsToUtf8 = !_po.CharsetHolds(string.Concat(edits.Select(edit => edit.Replacement)));
        (string, string)[] fields = [.. NewFields(turnsToUtf8, hasPlurals: filled.Any(its => its.Entry.HasPlural))];
        edits = [.. _writer.SetFields(_po.HeaderEntry, fields), .. edits];
        return turnsToUtf8 ? InUtf8(edits) : _po.Text.With(edits);
    }

    /// <summary>gettext requires both to start and end with a line feed, or neither.</summary>
    private static string WithEndsOf(string source, string text) =>
        source.StartsWith('\n') && !text.StartsWith('\n') ? WithEndsOf(source, '\n' + text)
        : source.EndsWith('\n') && !text.EndsWith('\n') ? WithEndsOf(source, text + '\n')
        : !source.StartsWith('\n') && text.StartsWith('\n') ? WithEndsOf(source, ' ' + text.TrimStart('\n'))
        : !source.EndsWith('\n') && text.EndsWith('\n') ? text.TrimEnd('\n') + ' '
        : text;

    private bool IsUnfinished(PoEntry entry) => entry.TextOf("msgid") != "" && entry.Translations.Any(key => IsEmpty(entry, key));

    private bool IsEmpty(PoEntry entry, string keyword) =>
        !entry.Translations.Contains(keyword) || _po.TextOf(entry, keyword) == "";

    /// <summary>As many as the rule asks for, and any others that have a translation.</summary>
    private Form[] FormsOf(PoEntry entry)
    {
        MessageSyntax syntax = FormatFlags.SyntaxOf(entry.Flags);
        int CountArguments(string keyword) => Read(keyword).Paragraph.Content.Count(inline => inline.Kind == InlineKind.Kept);
        Message Read(string keyword) =>
            new([Inline.Words(_po.TextOf(entry, keyword))], syntax, entry.Location with { Unit = _po.TextOf(entry, "msgid") });

        Dictionary<string, int> added = [];
        Form FormOf(string keyword, string source) =>
            new(keyword, !IsEmpty(entry, keyword) ? null
                : added.TryGetValue(source, out int index) ? index
                : added[source] = _messages.Add(Read(source)));

        if (!entry.HasPlural)
        {
            return entry.Translations.ToArray() is ["msgstr"]
                ? [FormOf("msgstr", "msgid")]
                : throw entry.Location.Error("the entry has numbered forms of msgstr, and no msgid_plural. Add that.");
        }

        PluralForms plurals = _plurals ?? PluralForms.English;
        bool hasAllArguments = CountArguments("msgid") >= CountArguments("msgid_plural");
        IEnumerable<Form> wanted = Enumerable.Range(0, plurals.Count).Select(form => FormOf(
            string.Create(CultureInfo.InvariantCulture, $"msgstr[{form}]"),
            plurals.TakesSingular(form, hasAllArguments) ? "msgid" : "msgid_plural"));
        IEnumerable<Form> kept = from key in entry.Translations where !IsEmpty(entry, key) select new Form(key, Message: null);
        return [.. wanted.UnionBy(kept, form => form.Keyword)];
    }

    private Edit Fill(PoEntry entry, Form[] forms, Inline[]?[] written)
    {
        string TextOf(int message) =>
            WithEndsOf(_po.TextOf(entry, "msgid"), string.Concat(written[message]!.Select(words => words.Text)));

        string Spell(Form form) =>
            form.Message is int message
                ? _writer.Spell(form.Keyword, TextOf(message))
                : entry.RangeOf(form.Keyword).In(_po.Text.Text).ToString();

        int start = entry.RangeOf(entry.Translations.First()).Start;
        return new Edit(start, entry.Range.End, string.Join(_po.Text.NewLine, forms.Select(Spell)));
    }

    /// <summary>What the header must say, for gettext to read the new translations.</summary>
    private IEnumerable<(string Name, string Value)> NewFields(bool turnsToUtf8, bool hasPlurals)
    {
        bool hasTranslations = _unfinished.Length < _po.Entries.Count(entry => !entry.IsHeader);
        if (DeclaredLanguage.Replacement(_file, _po.Header["Language"], hasTranslations) is { } language)
        {
            yield return ("Language", language.Replace('-', '_'));
        }

        if (turnsToUtf8)
        {
            yield return ("Content-Type", "text/plain; charset=UTF-8");
        }

        if (hasPlurals && _plurals is null)
        {
            _file.Monitor.Warn(
                $"{_file.Name}: has no rule in Plural-Forms, and gets the two forms of English. "
                    + "If the target language has others, make its catalogue with msginit, and translate that.");
            yield return ("Plural-Forms", PluralForms.EnglishRule);
        }
    }

    /// <summary>The text turns to UTF-8 by itself only if its encoding lacks a character.</summary>
    private byte[] InUtf8(Edit[] edits)
    {
        byte[] bytes = _po.Text.With(edits);
        if (_po.Text.Encoding is UTF8Encoding || !edits.All(edit => _po.Text.CanEncode(edit.Replacement)))
        {
            return bytes;
        }

        _file.Monitor.Warn($"{_file.Name}: its charset lacks letters of the translation, which is written in UTF-8.");
        return Encoding.Convert(_po.Text.Encoding, Encoding.UTF8, bytes);
    }

    /// <summary>A msgstr, and the index of the message that fills it, unless it has a translation already.</summary>
    private sealed record Form(string Keyword, int? Message);
}
