using System.Globalization;
using MtPrep.Core.Errors;
using MtPrep.Documents.Content;

namespace MtPrep.Documents.Localization;

/// <summary>
/// A program's message as a paragraph, and back. It is read as a <see cref="MarkedLine"/>, for the tags and ICU's syntax in its
/// text. In that line a numbered hole stands for each code of the file's format, each directive and each line break.
/// </summary>
internal sealed class Message
{
    private const int MostCharacters = 1 << 18;
    private const char HoleEdge = '\uFDD0';

    /// <summary>The line's own codes have the ids below it.</summary>
    private const int FirstHoleId = 1 << 24;

    private readonly MessageSyntax _syntax;
    private readonly MarkedLine _line;
    private readonly List<Inline> _holes = [];

    /// <param name="source">Text, and codes of the file's format, whose ids are not negative and whose spans nest.</param>
    /// <param name="syntax">Of the text.</param>
    /// <param name="location">For messages.</param>
    public Message(Inline[] source, MessageSyntax syntax, Location location)
    {
        if (source.Sum(inline => inline.Text.Length + 1) > MostCharacters)
        {
            throw location.Error($"the text to translate is over the limit of {MostCharacters} characters. Divide it.");
        }

        _syntax = syntax;
        IEnumerable<Inline> items = source.SelectMany(inline => inline.IsWords ? syntax.Read(inline.Text) : [inline]);
        _line = new MarkedLine(string.Concat(items.Select(item => item.IsWords ? item.Text : AddHole(item))));
        PinSpansThatMayCross();
        Paragraph = new Paragraph([.. _line.Content.SelectMany(Expand)], location);
    }

    public Paragraph Paragraph { get; }

    /// <summary>
    /// Text, and the codes of the file's format. Null if arguments are out of order, as when a tag with one has moved.
    /// </summary>
    public Inline[]? Write(Inline[] translation)
    {
        Inline ForLine(Inline inline) =>
            inline.IsWords ? Inline.Words(_syntax.Escape(inline.Text.Replace(HoleEdge, ' ')))
            : inline.Id >= FirstHoleId ? Inline.Words(Spell(inline.Id - FirstHoleId))
            : inline;

        bool isSame = translation.AsSpan().SequenceEqual(Paragraph.Content);
        (string Words, int? Hole)[] parts = [.. Split(_line.Write(isSame ? _line.Content : [.. translation.Select(ForLine)]))];
        int[] ordered = [.. parts.Select(part => part.Hole).OfType<int>().Where(hole => _holes[hole].KeepsOrder)];
        return ordered.SequenceEqual(ordered.Order())
            ? [.. parts.Select(part => part.Hole is int hole ? Filling(_holes[hole]) : Inline.Words(part.Words))]
            : null;
    }

    private static Inline Filling(Inline code) => code.Id < 0 ? Inline.Words(code.Text) : code;

    private static string Spell(int hole) => string.Create(CultureInfo.InvariantCulture, $"{HoleEdge}{hole}{HoleEdge}");

    private static IEnumerable<(string Words, int? Hole)> Split(string line) =>
        from part in line.Split(HoleEdge).Index()
        where part.Item != ""
        select part.Index % 2 == 0 ? (part.Item, default(int?)) : ("", int.Parse(part.Item, CultureInfo.InvariantCulture));

    private static bool IsSpanEnd(Inline inline) => inline.Kind is InlineKind.Opening or InlineKind.Closing;

    private string AddHole(Inline code)
    {
        _holes.Add(code);
        return Spell(_holes.Count - 1);
    }

    /// <summary>The format's spans need not nest with those of the text, and may even lie inside one of its codes.</summary>
    private void PinSpansThatMayCross()
    {
        int seen = _line.Content.Where(inline => inline.IsWords).Sum(words => words.Text.AsSpan().Count(HoleEdge)) / 2;
        if (seen < _holes.Count || Array.Exists(_line.Content, inline => IsSpanEnd(inline) || inline.Kind == InlineKind.Boundary))
        {
            for (int i = 0; i < _holes.Count; i++)
            {
                _holes[i] = IsSpanEnd(_holes[i]) ? _holes[i] with { Kind = InlineKind.Boundary, KeepsOrder = true } : _holes[i];
            }
        }
    }

    private IEnumerable<Inline> Expand(Inline inline)
    {
        Inline CodeFor(int hole) =>
            _holes[hole] with { Id = FirstHoleId + hole, Text = _holes[hole].Kind == InlineKind.Kept ? _holes[hole].Text : "" };

        bool HoldsOrdered() => Split(inline.Text).Any(part => part.Hole is int hole && _holes[hole].KeepsOrder);
        return inline.IsWords
            ? from part in Split(inline.Text)
              select part.Hole is int hole ? CodeFor(hole) : Inline.Words(_syntax.Unescape(part.Words))
            : [inline with { KeepsOrder = inline.KeepsOrder || HoldsOrdered() }];
    }
}
