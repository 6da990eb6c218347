namespace MtPrep.Tests;

/// <summary>A host's engine that follows a rule, and keeps what it is asked.</summary>
internal sealed class MadeEngine(Func<string, string> translate) : ITranslationEngine
{
    public List<string> Asked { get; } = [];

    /// <summary>No word looks like its source, and none keeps its place. A word with a digit is copied.</summary>
    public static string Cipher(string sentence) => string.Join(' ', sentence.Split(' ').Reverse().Select(Rot13));

    public static string Rot13(string word)
    {
        static char Shift(char c) => char.IsAsciiLetter(c) ? (char)(c + (char.ToLowerInvariant(c) < 'n' ? 13 : -13)) : c;
        return word.Any(char.IsDigit) ? word : string.Concat(word.Select(Shift));
    }

    public Task<IReadOnlyList<string>> TranslateAsync(IReadOnlyList<string> sentences, CancellationToken cancellationToken)
    {
        Asked.AddRange(sentences);
        return Task.FromResult<IReadOnlyList<string>>([.. sentences.Select(translate)]);
    }

    public TranslationReport Run(string[] lines, params string[] settings) =>
        Mtprep.OnOwnThread(() => new DocumentTranslator(this, settings).TranslateLinesAsync(lines).Result).Result;

    public string Translate(string line, params string[] settings) => Run([line], settings).Lines[0];
}
