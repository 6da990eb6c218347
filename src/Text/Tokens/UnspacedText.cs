namespace MtPrep.Text.Tokens;

internal static class UnspacedText
{
    /// <summary>Below this share of single characters, the text has already been cut into words.</summary>
    private const double CharacterShare = 0.95;

    /// <summary>Below this share of all tokens, the script is only that of a few quoted names.</summary>
    private const double LeastShare = 0.01;

    /// <summary>Whether a language's tokens are the single characters of a script that has no spaces.</summary>
    public static bool ComesAsCharacters(IEnumerable<(string Token, long Count)> tokens)
    {
        long all = 0;
        long unspaced = 0;
        long characters = 0;
        foreach ((string token, long count) in tokens)
        {
            all += count;
            unspaced += Characters.IsUnspaced(Characters.At(token, 0)) ? count : 0;
            characters += Characters.IsUnspacedLetter(token) ? count : 0;
        }

        return characters > CharacterShare * unspaced && characters > LeastShare * all;
    }
}
