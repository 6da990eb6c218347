using MtPrep.Documents.Content;
using MtPrep.Documents.Layout;

namespace MtPrep.Documents.Subtitles;

/// <summary>The range of a turn's text that belongs to one sentence.</summary>
internal sealed record Fragment(Turn Turn, int Start, int End)
{
    public StyledText Styled => Turn.Styled[Start..End];
}

/// <summary>A sentence, which may run over several cues.</summary>
internal sealed class Utterance
{
    /// <summary>Those of the whole sentence, which therefore need no placing.</summary>
    private readonly Style[] _outerStyles;
    private readonly List<Style> _styleById = [];
    private readonly string _text;

    public Utterance(Fragment[] fragments)
    {
        Fragments = fragments;
        var styled = StyledText.Join(fragments.Select(fragment => fragment.Styled));
        (_text, _outerStyles) = (styled.Text, styled.Styles.Aggregate(StyledText.Shared));
        Content = [.. ContentOf(styled)];
    }

    public Fragment[] Fragments { get; }

    public Inline[] Content { get; }

    public string MarkupOf(Inline code) =>
        code.Kind == InlineKind.Opening ? _styleById[code.Id].Opening : _styleById[code.Id].Closing;

    /// <summary>Each fragment's share. If there are too few words, some stay on the screen for the next cue.</summary>
    public IEnumerable<(Fragment Fragment, StyledText Share)> ShareOut(Inline[] translation)
    {
        StyledText styled = StyledOf(translation).Trim();
        Range[] shares = [.. Wrapping.Parts(Sharing.Like(_text, [.. Ends().SkipLast(1)], styled.Text))];
        return styled.Text == ""
            ? []
            : Fragments.Select((fragment, index) => (fragment, styled[shares[index * shares.Length / Fragments.Length]]));
    }

    /// <summary>Where each fragment ends in the sentence.</summary>
    private IEnumerable<int> Ends()
    {
        int end = 0;
        foreach (string text in Fragments.Select(fragment => fragment.Styled.Text))
        {
            yield return end = _text.IndexOf(text, end, StringComparison.Ordinal) + text.Length;
        }
    }

    private IEnumerable<Inline> ContentOf(StyledText styled)
    {
        foreach (StyledRun run in styled.Runs(_outerStyles))
        {
            foreach (Style style in run.Closed)
            {
                yield return Inline.Code(InlineKind.Closing, _styleById.Count);
                _styleById.Add(style);
            }

            foreach (Style style in run.Opened)
            {
                yield return Inline.Code(InlineKind.Opening, _styleById.Count);
                _styleById.Add(style);
            }

            if (run.Start < run.End)
            {
                yield return Inline.Words(styled.Text[run.Start..run.End]);
            }
        }
    }

    private StyledText StyledOf(Inline[] translation)
    {
        Style[] styles = _outerStyles;
        List<StyledText> parts = [];
        foreach (Inline inline in translation)
        {
            styles = inline.Kind switch
            {
                InlineKind.Opening => [.. styles, _styleById[inline.Id]],
                InlineKind.Closing => styles[..^1],
                _ => styles,
            };
            parts.Add(StyledText.Of(inline.Text.ReplaceLineEndings(" "), styles));
        }

        return StyledText.Concat(parts);
    }
}
