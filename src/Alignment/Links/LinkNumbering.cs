namespace MtPrep.Alignment.Links;

/// <summary>
/// Tells whether another aligner's links count our tokens or <see cref="SpacedWords"/>. The sentences in which the two differ
/// decide: links never pass the last word of their own numbering, and often reach it.
/// </summary>
internal sealed class LinkNumbering
{
    /// <summary>Links that count our tokens would not stop short of the final punctuation so often.</summary>
    private const int EnoughToTell = 20;

    private bool _passesLastWord;
    private bool _passesLastToken;
    private bool _reachesLastAfterOtherSpace;
    private bool _hasOtherSpaces;
    private long _reachingLastWord;

    public bool CountsSpacedWords =>
        !_passesLastWord && (_passesLastToken || _reachesLastAfterOtherSpace || _reachingLastWord >= EnoughToTell);

    /// <summary>Whether there is a no-break space or the like, and the links fit both ways of counting it.</summary>
    public bool IsInDoubt => _hasOtherSpaces && !_passesLastWord && !CountsSpacedWords;

    public void Observe(SpacedWords words, IEnumerable<int> linked)
    {
        int needed = linked.DefaultIfEmpty(-1).Max() + 1;
        if (words.Count == words.Sentence.Length || needed == 0)
        {
            return;
        }

        _hasOtherSpaces |= words.HasOtherSpaces;
        _passesLastWord |= needed > words.Count;
        _passesLastToken |= needed > words.Sentence.Length;
        _reachesLastAfterOtherSpace |= needed == words.Count && words.HasOtherSpaces;
        _reachingLastWord += needed == words.Count ? 1 : 0;
    }
}
