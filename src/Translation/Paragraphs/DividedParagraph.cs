using MtPrep.Documents.Content;
using MtPrep.Text.Sentences;
using MtPrep.Transfer.Placing;
using MtPrep.Translation.Asking;
using MtPrep.Translation.Masking;

namespace MtPrep.Translation.Paragraphs;

/// <summary>
/// A paragraph as its sentences and the gaps round them, which are put together again once the sentences are translated.
/// </summary>
internal sealed class DividedParagraph
{
    private readonly FlatText[] _gaps;

    public DividedParagraph(Paragraph source, FlatText masked, SentenceSplitter splitter, Func<string, string[]> prepare)
    {
        Source = source;
        FlatText[] parts = [.. Division.Of(masked, splitter)];
        _gaps = [.. parts.Where((_, index) => index % 2 == 0)];
        Sentences = [.. parts.Where((_, index) => index % 2 == 1).Select(part => new SourceSentence(part, prepare))];
    }

    public Paragraph Source { get; }

    public SourceSentence[] Sentences { get; }

    public TranslatedParagraph Assemble(AnsweredSentence[] answers, Placer placer)
    {
        bool isComplete = Array.TrueForAll(answers, answer => answer.Problem is null);
        IEnumerable<FlatText> translated = _gaps.Concat(answers.Where(a => a.Problem is null).Select(a => a.Source.Flat));
        bool hasTerm = translated.Any(part => Array.Exists(part.Masked, masked => masked.Source != masked.Target));
        if (!hasTerm && Array.TrueForAll(answers, answer => answer.IsUnchanged))
        {
            return new TranslatedParagraph(Source.Content, isComplete);
        }

        List<Inline> content = [.. _gaps[0].ToContent(isTranslated: true)];
        foreach ((int index, AnsweredSentence answer) in answers.Index())
        {
            FlatText sentence = answer.IsUnchanged ? answer.Source.Written : answer.WithCodes(placer);
            Inline[] words = Joined(sentence.ToContent(isTranslated: answer.Problem is null));
            content.AddRange(CodeSpacing.Restored(words, answer.Source.Written));
            FlatText gap = index + 1 < answers.Length ? Respaced(_gaps[index + 1], answer) : _gaps[index + 1];
            content.AddRange(gap.ToContent(isTranslated: true));
        }

        return new TranslatedParagraph(Joined(content), isComplete);
    }

    /// <summary>Between a script that puts a space after a sentence and one that does not, the space comes or goes.</summary>
    private static FlatText Respaced(FlatText gap, AnsweredSentence before)
    {
        bool wantsSpace = Joining.WantsSpaceAfter(before.Text);
        if (gap.Text is not ("" or " ") || wantsSpace == Joining.WantsSpaceAfter(before.Source.Flat.Text))
        {
            return gap;
        }

        int beforeSpace = gap.Codes.TakeWhile(code => code.Code.Kind != InlineKind.Opening).Count();
        CodeAt Moved(CodeAt code, int index) => code with { Offset = wantsSpace && index >= beforeSpace ? 1 : 0 };
        return new FlatText(wantsSpace ? " " : "", [], [.. gap.Codes.Select(Moved)]);
    }

    /// <summary>With neighbouring words as one item, and none that is empty.</summary>
    private static Inline[] Joined(IEnumerable<Inline> content)
    {
        List<Inline> joined = [];
        List<string> words = [];
        void EndWords()
        {
            joined.AddRange(string.Concat(words) is not "" and var text ? [Inline.Words(text)] : []);
            words.Clear();
        }

        foreach (Inline inline in content)
        {
            if (inline.IsWords)
            {
                words.Add(inline.Text);
                continue;
            }

            EndWords();
            joined.Add(inline);
        }

        EndWords();
        return [.. joined];
    }
}
