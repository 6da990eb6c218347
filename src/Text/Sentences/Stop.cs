using MtPrep.Text.Tokens;

namespace MtPrep.Text.Sentences;

/// <summary>A place where a sentence may end.</summary>
/// <param name="Text">The paragraph.</param>
/// <param name="Start">Where its marks start.</param>
/// <param name="MarksEnd">Where they end, and any closing quotes, brackets and footnote marks start.</param>
/// <param name="End">Where those end.</param>
/// <param name="Next">The word after it.</param>
internal readonly record struct Stop(string Text, int Start, int MarksEnd, int End, Word Next)
{
    public ReadOnlySpan<char> Marks => Text.AsSpan(Start..MarksEnd);

    public ReadOnlySpan<char> Closers => Text.AsSpan(MarksEnd..End);

    /// <summary>The spaces and punctuation before the next word, or the first of them if they are many.</summary>
    public ReadOnlySpan<char> Gap => Text.AsSpan(End, Math.Min(Next.Start - End, Word.Longest));

    public bool IsDot => Marks is "." or "．";

    public bool IsEllipsis => Marks is not "." && !Marks.ContainsAnyExcept(".… ");

    public bool HasSpaceBefore => Start > 0 && Characters.IsSpace(Text[Start - 1]);

    public bool HasSpaceAfter => Characters.IsSpace(Text[End]);

    public Word Before => Word.EndingAt(Text, HasSpaceBefore ? Start - 1 : Start);
}
