using MtPrep.Core.Errors;
using MtPrep.Core.Workers;

namespace MtPrep.Translation.Paragraphs;

/// <summary>Counts sentences, and names those that need a person's eye.</summary>
internal sealed class Tally(IMonitor monitor)
{
    public long Sentences { get; private set; }

    /// <summary>For each sentence that stays in the source language, where it is, how it starts and why.</summary>
    public List<string> Untranslated { get; } = [];

    public void Add(AnsweredSentence answer, Location location)
    {
        Sentences++;
        if (answer.Problem is null && !answer.HasSwappedArguments)
        {
            return;
        }

        string words = string.Concat(answer.Source.Flat.ToContent(isTranslated: false).Select(inline => inline.Text));
        string sentence = $"{location}: '{Excerpt.Of(words)}'";
        if (answer.Problem is null)
        {
            monitor.Warn($"{sentence} needs checking: the engine reordered placeholders that a program fills in turn.");
        }
        else
        {
            Untranslated.Add($"{sentence} is not translated: the engine {answer.Problem}.");
            monitor.Warn(Untranslated[^1]);
        }
    }
}
