using System.Text;
using MtPrep.Core.Workers;
using MtPrep.Documents.Content;
using MtPrep.Documents.Files;

namespace MtPrep.Tests;

/// <summary>Stands in for translation, so that a format is tested alone.</summary>
internal static class Rewriting
{
    public static DocumentFile File(string text, string name = "doc") =>
        new(name, Encoding.UTF8.GetBytes(text), Work.Silent.Monitor);

    /// <summary>Changes the words, and leaves each code where it is.</summary>
    public static byte[] WithWords(this IDocument document, Func<string, string> change) =>
        document.With(content => content.Select(inline => inline.IsWords ? Inline.Words(change(inline.Text)) : inline));

    /// <summary>Puts any of these words, or none, before and after every code: the worst that an engine may do.</summary>
    public static byte[] WithRandomWords(this IDocument document, Random random, string[] words)
    {
        IEnumerable<Inline> Some() =>
            random.Next(4) == 0 ? [] : [Inline.Words(string.Concat(random.GetItems(words, random.Next(1, 4))))];

        Inline first = Inline.Words(words.First(word => !string.IsNullOrWhiteSpace(word)));
        return document.With(content =>
        {
            Inline[] made = [.. content.Where(inline => !inline.IsWords).SelectMany(code => Some().Append(code)), .. Some()];
            return Array.Exists(made, inline => !string.IsNullOrWhiteSpace(inline.Text)) ? made : [first, .. made];
        });
    }

    public static byte[] With(this IDocument document, Func<Inline[], IEnumerable<Inline>> change) =>
        document.Write([.. document.Paragraphs.Select(paragraph => new TranslatedParagraph([.. change(paragraph.Content)]))]);
}
