using MtPrep.Checks.Findings;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Translation.Masking;

namespace MtPrep.Translation.Paragraphs;

/// <summary>Counts sentences, and names those that need a person's eye.</summary>
internal sealed class Tally(IMonitor monitor)
{
    /// <summary>An engine that copies or loops tends to do it throughout, which would bury the other warnings.</summary>
    private const int MostNamedForWording = 10;

    private readonly Dictionary<FindingKind, long> _found = [];

    public long Sentences { get; private set; }

    /// <summary>How many translations fail an exact check.</summary>
    public long Faulty { get; private set; }

    /// <summary>For each sentence that stays in the source language, where it is, how it starts and why.</summary>
    public List<string> Untranslated { get; } = [];

    public void Add(AnsweredSentence answer, Location location)
    {
        Sentences++;
        if (answer is { Problem: null, HasSwappedArguments: false, Findings: [] })
        {
            return;
        }

        string words = string.Concat(answer.Source.Flat.ToContent(isTranslated: false).Select(inline => inline.Text));
        string sentence = $"{location}: '{Excerpt.Of(words)}'";
        if (answer.Problem is not null)
        {
            Untranslated.Add($"{sentence} is not translated: the engine {answer.Problem}.");
            monitor.Warn(Untranslated[^1]);
        }

        if (answer.HasSwappedArguments)
        {
            monitor.Warn($"{sentence} needs checking: the engine reordered placeholders that a program fills in turn.");
        }

        Faulty += answer.Findings is [] ? 0 : 1;
        foreach (IGrouping<FindingKind, Finding> ofKind in answer.Findings.GroupBy(finding => finding.Kind))
        {
            Report(sentence, [.. ofKind]);
        }
    }

    /// <summary>One warning for a sentence's findings of one kind.</summary>
    private void Report(string sentence, Finding[] findings)
    {
        FindingKind kind = findings[0].Kind;
        long count = _found[kind] = _found.GetValueOrDefault(kind) + 1;
        if (count <= MostNamedForWording || kind is not (FindingKind.Untranslated or FindingKind.Repetition))
        {
            string more = findings.Length > 1 ? $" It has {findings.Length - 1} more of this kind." : "";
            monitor.Warn($"{sentence} needs checking. {findings[0].Message.Replace(Masked.Sign, '…')}{more}");
        }
        else if (count == MostNamedForWording + 1)
        {
            string fault = kind == FindingKind.Untranslated ? "came back unchanged" : "repeat words";
            monitor.Warn($"more sentences {fault}. Only the first {MostNamedForWording} are named.");
        }
    }
}
