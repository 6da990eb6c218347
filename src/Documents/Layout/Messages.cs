using MtPrep.Documents.Content;
using MtPrep.Documents.Files;

namespace MtPrep.Documents.Layout;

/// <summary>The messages of a localization file that have no translation yet.</summary>
internal sealed class Messages(DocumentFile file)
{
    /// <summary>A message takes as much memory as several codes.</summary>
    private const int MostMessages = 100_000;

    private readonly List<Message> _all = [];
    private int _items;

    public IReadOnlyList<Paragraph> Paragraphs => [.. _all.Select(message => message.Paragraph)];

    /// <summary>Returns its index.</summary>
    public int Add(Message message)
    {
        _all.Add(message);
        PartLimit.Require(file, _items += message.Paragraph.Content.Length, "texts and codes to translate");
        return _all.Count <= MostMessages
            ? _all.Count - 1
            : throw new InputException($"{file.Name}: has more than {MostMessages} empty targets, which is the limit. Divide it.");
    }

    /// <summary>For each message its text and the format's codes, or null if its target must stay empty.</summary>
    public Inline[]?[] Write(IReadOnlyList<TranslatedParagraph> translations)
    {
        if (_all is [])
        {
            file.Monitor.Warn($"{file.Name}: has no empty target, so nothing is translated. Empty those that are to be replaced.");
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
