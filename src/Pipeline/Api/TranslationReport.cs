namespace MtPrep;

/// <summary>What a <see cref="DocumentTranslator"/> has done.</summary>
public sealed class TranslationReport
{
    internal TranslationReport(long sentences, IReadOnlyList<string> untranslated, string[] warnings, string[] lines) =>
        (Sentences, Untranslated, Warnings, Lines) = (sentences, untranslated, warnings, lines);

    /// <summary>How many there were, with their repeats.</summary>
    public long Sentences { get; }

    /// <summary>For each sentence that stays in the source language, a message with its file, its line and the cause.</summary>
    public IReadOnlyList<string> Untranslated { get; }

    /// <summary>Anything else that the command would warn of, such as a number that the engine changed.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The translation of each line that was given. It is empty for files.</summary>
    public IReadOnlyList<string> Lines { get; }
}
