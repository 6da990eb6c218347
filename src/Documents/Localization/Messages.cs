using MtPrep.Documents.Content;
using MtPrep.Documents.Files;

namespace MtPrep.Documents.Localization;

/// <summary>The messages of a localization file that have no translation yet.</summary>
internal sealed class Messages(DocumentFile file)
{
    private readonly TextLimit _limit = new();
    private readonly List<Message> _all = [];
    private int _items;

    public IReadOnlyList<Paragraph> Paragraphs => [.. _all.Select(message => message.Paragraph)];

    /// <summary>Returns its index.</summary>
    public int Add(Message message)
    {
        _all.Add(message);
        DocumentLimits.RequireFew(file, _items += message.Paragraph.Content.Length, "texts and codes to translate");
        _limit.Admit(message.Paragraph);
        return _all.Count - 1;
    }

    /// <summary>For each message its text and the format's codes, or null if its target must stay empty.</summary>
    public Inline[]?[] Write(IReadOnlyList<TranslatedParagraph> translations)
    {
        if (_all is [])
        {
            file.Monitor.Warn($"{file.Name}: has no empty target, so nothing is translated. Empty those that should be.");
        }

        return [.. _all.Zip(translations, (message, its) => its.IsComplete ? Write(message, its.Content) : null)];
    }

    private Inline[]? Write(Message message, Inline[] translation)
    {
        Inline[]? written = message.Write(translation);
        if (written is null)
        {
            file.Monitor.Warn($"{message.Paragraph.Location}: stays empty, as its arguments would change places. Number them.");
        }

        return written;
    }
}
