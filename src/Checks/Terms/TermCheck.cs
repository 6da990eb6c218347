using System.Collections.Concurrent;
using MtPrep.Checks.Findings;
using MtPrep.Corpora.Terms;
using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Terms;

/// <summary>Finds the glossary's terms in a source whose translations are not in its target. Safe to share.</summary>
internal sealed class TermCheck(Glossary glossary)
{
    private static readonly string[] BetweenAlternatives = [";", "|", " / "];

    private readonly BaseWords _bases = new(glossary.Words);
    private readonly ConcurrentDictionary<string, TargetTerm> _translations = [];

    /// <summary>Whether no source so far has had a term that changes in translation, as if the columns were reversed.</summary>
    public bool SeemsUnused { get; private set; } = glossary.Terms.Any(Changes);

    public Finding[] Of(string source, string target)
    {
        (Token Range, Term[] Terms)[] uses =
            [.. glossary.UsesIn(source, _bases.Of)
                .Where(use => !IsPartOfWord(use.Range, source)).DistinctBy(use => use.Terms[0])];
        if (uses is [])
        {
            return [];
        }

        if (SeemsUnused && Array.Exists(uses, use => Changes(use.Terms[0])))
        {
            SeemsUnused = false;
        }

        var text = new Letters(target);
        bool IsUsed(string translation) => _translations.GetOrAdd(translation, TargetTerm.Parse).IsIn(text);
        return
        [
            .. from use in uses
               where !use.Terms.SelectMany(TranslationsOf).Any(IsUsed)
               select new Finding(FindingKind.Term, Side.Source, use.Range, Describe(use.Terms)),
        ];
    }

    private static bool Changes(Term term) => !term.Source.Equals(term.Target, StringComparison.OrdinalIgnoreCase);

    /// <summary>A single Han character beside another is seldom a word of its own.</summary>
    private static bool IsPartOfWord(Token term, string source) =>
        term.In(source) is [char only]
        && Characters.IsHan(only)
        && (Characters.IsHan(source.ElementAtOrDefault(term.Start - 1)) || Characters.IsHan(source.ElementAtOrDefault(term.End)));

    private static string[] TranslationsOf(Term term) =>
        term.Target.Split(BetweenAlternatives, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static string Describe(Term[] terms)
    {
        IEnumerable<string> wanted = terms.Where(term => term.Source == terms[0].Source).SelectMany(TranslationsOf).Distinct();
        return $"The glossary translates '{terms[0].Source}' as '{string.Join("' or '", wanted)}', which the target lacks.";
    }
}
