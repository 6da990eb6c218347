using System.Text.RegularExpressions;
using MtPrep.Documents.Content;
using MtPrep.Documents.Files;

namespace MtPrep.Documents.Subtitles;

/// <summary>SRT or WebVTT. Each sentence is a paragraph, and only the text of the cues is written again.</summary>
internal sealed partial class SubtitleDocument : IDocument
{
    /// <summary>A film takes a hundredth of this. Each character is held with its styles.</summary>
    private const int MostBytes = 8 << 20;

    private readonly DocumentText _text;
    private readonly TurnWriter _writer;
    private readonly Turn[][] _cues;
    private readonly Utterance[] _utterances;

    public SubtitleDocument(DocumentFile file)
    {
        _text = new DocumentText(file);
        RequireWithinLimits(file, _text.Text);
        bool isWebVtt = _text.Text.AsSpan().TrimStart().StartsWith("WEBVTT")
            || file.Name.EndsWith(".vtt", StringComparison.OrdinalIgnoreCase);
        List<CueLine> LinesOf(Cue cue) =>
            new CueLines(isWebVtt, _text.LocationOf(cue.Text.Start)).Read(cue.Text.In(_text.Text).ToString());

        _writer = new TurnWriter(isWebVtt, _text.NewLine);
        _cues = [.. new CueReader(_text, isWebVtt, file.Monitor).Read().Select(cue => Turn.Of(cue, LinesOf(cue)).ToArray())];
        _utterances = [.. Utterances.In(_cues.SelectMany(turns => turns))];
        Paragraphs = [.. _utterances.Select(ParagraphOf).Select(new TextLimit().Admit)];
        if (_text.Text.IndexOf("<rt>", StringComparison.Ordinal) is int ruby and >= 0)
        {
            file.Monitor.Warn($"{_text.LocationOf(ruby)}: ruby text is left out of the translation, here and further on.");
        }
    }

    public IReadOnlyList<Paragraph> Paragraphs { get; }

    public string MarkupOf(int paragraph, Inline code) => _utterances[paragraph].MarkupOf(code);

    public byte[] Write(IReadOnlyList<TranslatedParagraph> translations)
    {
        ILookup<Turn, (Fragment Fragment, StyledText Share)> shares = _utterances.Zip(Paragraphs, translations)
            .Where(sentence => !sentence.Third.IsSameAs(sentence.Second))
            .SelectMany(sentence => sentence.First.ShareOut(sentence.Third.Content))
            .ToLookup(share => share.Fragment.Turn);
        return _text.With(
            from turns in _cues
            where turns.Any(shares.Contains)
            let written = turns.Select(turn => _writer.Write(turn, shares[turn], isAlone: turns.Length == 1))
            select new Edit(turns[0].Cue.Text.Start, turns[0].Cue.Text.End, string.Join(_text.NewLine, written)));
    }

    private Paragraph ParagraphOf(Utterance utterance) =>
        new(utterance.Content, _text.LocationOf(utterance.Fragments[0].Turn.Cue.Text.Start))
        {
            Shown = (utterance.Fragments[0].Turn.Cue.Appears, utterance.Fragments[^1].Turn.Cue.Disappears),
        };

    private static void RequireWithinLimits(DocumentFile file, string text)
    {
        if (text.Length > MostBytes)
        {
            throw DocumentLimits.TooLarge(file.Name, "its text", MostBytes);
        }

        DocumentLimits.RequireFew(file, Part().Count(text), "lines, sentences and tags");
    }

    [GeneratedRegex(@"\r\n?|[\n<{\\]|[\p{P}-[-,:']]+(?![0-9])")]
    private static partial Regex Part();
}
