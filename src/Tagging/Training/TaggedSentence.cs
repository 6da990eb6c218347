using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Tagging.Training;

/// <summary>
/// One written token that stands for the words from <paramref name="Start"/> to before <paramref name="End"/>: <c>du</c> for
/// <c>de le</c>.
/// </summary>
internal readonly record struct Contraction(int Start, int End, string Form);

/// <summary>A treebank's sentence: its words with their tags, and the contractions that raw text has in their place.</summary>
internal sealed record TaggedSentence(string[] Forms, string[] Tags, IReadOnlyList<Contraction> Contractions)
{
    public Passage ToPassage(TokenRules rules) => new(Forms, Array.ConvertAll(Forms, rules.Fold), Tags);

    /// <summary>The sentence as raw text has it. A contraction takes the tag of its first word.</summary>
    public TaggedSentence Contracted()
    {
        List<string> forms = [.. Forms];
        List<string> tags = [.. Tags];
        foreach ((int start, int end, string form) in Contractions.Reverse())
        {
            forms[start] = form;
            forms.RemoveRange(start + 1, end - start - 1);
            tags.RemoveRange(start + 1, end - start - 1);
        }

        return new TaggedSentence([.. forms], [.. tags], []);
    }
}
