using MtPrep.Tagging.Features;

namespace MtPrep.Models.Reordering.Patterns;

/// <summary>
/// Finds the matches that are part of a coordination, as in <c>fournisseurs de matériel et de services</c>. Swapping the first
/// two nouns would leave the third with nothing to belong to.
/// </summary>
internal static class Coordination
{
    public static bool Includes(Passage passage, Pattern pattern, int start, int end)
    {
        int last = pattern.Length - 1;

        // hommes et [femmes d'affaires]
        bool sharesRightEnd = IsConjunction(passage, start - 1) && pattern.Matches(passage, start - 2, element: 0);

        // [fournisseurs de biens] et services; [fournisseurs de biens] et de services
        bool goesOn = pattern.Matches(passage, end + 1, element: last) || pattern.Matches(passage, end + 1, element: 1);
        bool isComma = end < passage.Length && passage.Words[end] == ",";
        return sharesRightEnd || (goesOn && (isComma || IsConjunction(passage, end)));
    }

    /// <summary>The second tag is that of the first version of Universal Dependencies.</summary>
    private static bool IsConjunction(Passage passage, int token) =>
        (uint)token < passage.Length && passage.Tags![token] is "CCONJ" or "CONJ";
}
