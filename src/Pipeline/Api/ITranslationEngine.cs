namespace MtPrep;

/// <summary>A host's own translator, for a <see cref="DocumentTranslator"/>.</summary>
public interface ITranslationEngine
{
    /// <summary>A cache keeps the replies of different engines apart by it. By default it is the name of the type.</summary>
    string Name => GetType().FullName ?? "";

    /// <summary>
    /// Gives a translation for each sentence, in order, or an empty string where it has none. A sentence is one line of plain
    /// text, in which words such as <c>X1X</c> must be copied. Calls come one at a time, and an exception ends the run.
    /// </summary>
    Task<IReadOnlyList<string>> TranslateAsync(IReadOnlyList<string> sentences, CancellationToken cancellationToken);
}
