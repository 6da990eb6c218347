using System.Xml.Linq;
using MtPrep.Documents.Content;
using MtPrep.Documents.Files;
using MtPrep.Documents.Localization;

namespace MtPrep.Documents.Xliff;

/// <summary>XLIFF 1.2 or 2, whose empty and missing targets are filled and marked for review.</summary>
internal sealed class XliffDocument : IDocument
{
    private const string Undetermined = "und";

    private readonly DocumentFile _file;
    private readonly XliffFile _xliff;
    private readonly XmlSpelling _spelling;
    private readonly Messages _messages;

    /// <summary>One for each message.</summary>
    private readonly List<(EmptyTarget Place, string[] Codes)> _targets = [];

    public XliffDocument(DocumentFile file)
    {
        (_file, _xliff, _messages) = (file, new XliffFile(file), new Messages(file));
        _spelling = new XmlSpelling(_xliff.Text);
        foreach (XElement unit in _xliff.Units)
        {
            ReadUnit(unit);
        }

        Paragraphs = _messages.Paragraphs;
    }

    public IReadOnlyList<Paragraph> Paragraphs { get; }

    private string LanguageAttribute => _xliff.IsVersion2 ? "trgLang" : "target-language";

    public byte[] Write(IReadOnlyList<TranslatedParagraph> translations)
    {
        var writer = new TargetWriter(_xliff, _spelling);
        var scopes = _targets.Zip(_messages.Write(translations))
            .Where(target => target.Second is not null)
            .GroupBy(target => LanguageScopeOf(target.First.Place.Owner));
        foreach (var scope in scopes)
        {
            string? language = NewLanguageOf(scope.Key);
            if (language is not null)
            {
                writer.SetAttributes(scope.Key, (LanguageAttribute, language));
            }

            foreach (((EmptyTarget place, string[] codes), Inline[]? content) in scope)
            {
                string Spell(Inline inline) => inline.IsWords ? _spelling.Of(inline.Text) : codes[inline.Id];
                writer.Fill(place, string.Concat(content!.Select(Spell)), language);
            }
        }

        return _xliff.Text.With(writer.Edits);
    }

    private void ReadUnit(XElement unit)
    {
        if (unit.Ancestors(unit.Name).Any())
        {
            throw _xliff.LocationOf(unit).Error("this unit lies inside another. Close that one first.");
        }

        var protection = new Protection(unit, _xliff);
        foreach (EmptyTarget place in EmptyTarget.In(unit).Where(place => !protection.Skips(place.Source)))
        {
            var source = new SourceContent(place.Source, _xliff, _spelling, protection);
            var location = _xliff.LocationOf(place.Source) with { Unit = unit.Attribute("id")?.Value };
            _messages.Add(new Message(source.Inlines, MessageSyntax.Unknown, location));
            _targets.Add((place, source.Spellings));
        }
    }

    /// <summary>The element that names the target language of a unit.</summary>
    private XElement LanguageScopeOf(XElement owner) =>
        (_xliff.IsVersion2 ? null : owner.Ancestors(owner.Name.Namespace + "file").LastOrDefault()) ?? _xliff.Root;

    /// <summary>XLIFF 2 requires one as soon as there is a target.</summary>
    private string? NewLanguageOf(XElement scope)
    {
        string? declared = scope.Attribute(LanguageAttribute)?.Value;
        if (_xliff.IsVersion2 && declared is null && _file.TargetLanguage is null)
        {
            _file.Monitor.Warn($"{_file.Name}: names no target language, and gets '{Undetermined}'. Add `target_language`.");
            return Undetermined;
        }

        bool hasTranslations = !scope.Descendants(scope.Name.Namespace + "target").All(EmptyTarget.IsBlank);
        return DeclaredLanguage.Replacement(_file, declared == Undetermined ? null : declared, hasTranslations);
    }
}
