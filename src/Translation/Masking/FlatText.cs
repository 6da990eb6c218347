using System.Text;
using MtPrep.Documents.Content;
using MtPrep.Text.Sentences;
using MtPrep.Text.Tokens;

namespace MtPrep.Translation.Masking;

/// <summary>Something that no engine sees: what it is in the source, and what it becomes in the translation.</summary>
/// <param name="Source">A code, or words such as an address or a glossary's term.</param>
/// <param name="Target">The same, but for a term.</param>
/// <param name="IsBoundary">Whether sentences end at it. If not, it is a word of its sentence.</param>
internal readonly record struct Masked(Inline Source, Inline Target, bool IsBoundary = false)
{
    /// <summary>Takes its place in a text.</summary>
    public const char Sign = SentenceSplitter.UnreadWord;
}

/// <summary>A code that takes no room in a text.</summary>
internal readonly record struct CodeAt(Inline Code, int Offset);

/// <summary>
/// Content as one string, with a sign for each thing that is <paramref name="Masked"/>, and the other codes beside it.
/// </summary>
internal sealed record FlatText(string Text, Masked[] Masked, CodeAt[] Codes)
{
    private const char Sign = Masking.Masked.Sign;

    public static FlatText Of(Inline[] content)
    {
        var text = new StringBuilder();
        List<Masked> masked = [];
        List<CodeAt> codes = [];
        foreach ((int index, Inline inline) in content.Index())
        {
            bool runsOn = inline.Kind == InlineKind.LineBreak && RunsOn(content, index);
            if (inline.IsWords)
            {
                var own = Inline.Words($"{Sign}");
                masked.AddRange(Enumerable.Repeat(new Masked(own, own), inline.Text.AsSpan().Count(Sign)));
                text.Append(inline.Text);
            }
            else if (runsOn || inline.Kind is InlineKind.Opening or InlineKind.Closing or InlineKind.Point)
            {
                codes.Add(new CodeAt(inline, text.Length));
                text.Append(runsOn ? " " : "");
            }
            else
            {
                masked.Add(new Masked(inline, inline, IsBoundary: inline.Kind != InlineKind.Kept));
                text.Append(Sign);
            }
        }

        return new FlatText(text.ToString(), [.. masked], [.. codes]);
    }

    /// <summary>
    /// With a space, or something masked, in place of each of these ranges, which are in order and hold no sign.
    /// </summary>
    public FlatText Replacing(IEnumerable<(Token Range, Masked? With)> ranges)
    {
        var text = new StringBuilder();
        List<Masked> masked = [];
        List<CodeAt> codes = [];
        (int copied, int maskedCopied) = (0, 0);
        void CopyUpTo(int end)
        {
            MoveCodesWhile(code => code.Offset <= end, code => text.Length + code.Offset - copied);
            int count = Text.AsSpan(copied..end).Count(Sign);
            masked.AddRange(Masked.AsSpan(maskedCopied, count));
            maskedCopied += count;
            text.Append(Text.AsSpan(copied..end));
        }

        void MoveCodesWhile(Func<CodeAt, bool> moves, Func<CodeAt, int> offset)
        {
            while (codes.Count < Codes.Length && Codes[codes.Count] is var code && moves(code))
            {
                codes.Add(code with { Offset = offset(code) });
            }
        }

        foreach ((Token range, Masked? with) in ranges)
        {
            CopyUpTo(range.Start);

            // A span that starts inside the range takes all of it.
            MoveCodesWhile(code => code.Offset < range.End && code.Code.Kind == InlineKind.Opening, _ => text.Length);
            text.Append(with is null ? ' ' : Sign);
            masked.AddRange(with is { } thing ? [thing] : []);
            MoveCodesWhile(code => code.Offset < range.End, _ => text.Length);
            copied = range.End;
        }

        if (copied == 0)
        {
            return this;
        }

        CopyUpTo(Text.Length);
        return new FlatText(text.ToString(), [.. masked], [.. codes]);
    }

    /// <summary>Each masked thing comes back as its target if the text <paramref name="isTranslated"/>.</summary>
    public IEnumerable<Inline> ToContent(bool isTranslated)
    {
        (int done, int maskedDone) = (0, 0);
        foreach (CodeAt? code in Codes.Cast<CodeAt?>().Append(null))
        {
            int end = code?.Offset ?? Text.Length;
            foreach ((int index, string words) in Text[done..end].Split(Sign).Index())
            {
                if (index > 0)
                {
                    yield return isTranslated ? Masked[maskedDone++].Target : Masked[maskedDone++].Source;
                }

                yield return Inline.Words(words);
            }

            yield return code?.Code ?? Inline.Words("");
            done = end;
        }
    }

    /// <summary>For each code, the index of the one at the other end of its span, if that is in this text.</summary>
    public int?[] Partners()
    {
        int?[] partners = new int?[Codes.Length];
        Stack<int> open = [];
        foreach ((int index, CodeAt code) in Codes.Index())
        {
            if (code.Code.Kind == InlineKind.Opening)
            {
                open.Push(index);
            }
            else if (code.Code.Kind == InlineKind.Closing && open.TryPop(out int opening))
            {
                (partners[index], partners[opening]) = (opening, index);
            }
        }

        return partners;
    }

    /// <summary>
    /// Whether a line break stands between a word or comma and a small letter, as it does in a wrapped sentence.
    /// </summary>
    private static bool RunsOn(Inline[] content, int lineBreak)
    {
        string Neighbour(int step)
        {
            int at = lineBreak + step;
            while (at >= 0 && at < content.Length && IsUnseen(content[at]))
            {
                at += step;
            }

            return at >= 0 && at < content.Length && content[at].IsWords ? content[at].Text.Trim() : "";
        }

        return Neighbour(-1) is [.., char last] && (char.IsLetter(last) || last == ',')
            && Neighbour(1) is [char first, ..] && char.IsLower(first);
    }

    private static bool IsUnseen(Inline inline) =>
        inline.Kind is InlineKind.Opening or InlineKind.Closing or InlineKind.Point
        || (inline.IsWords && string.IsNullOrWhiteSpace(inline.Text));
}
