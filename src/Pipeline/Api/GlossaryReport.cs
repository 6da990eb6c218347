using MtPrep.Alignment.Terms;
using MtPrep.Pipeline.Glossaries;

namespace MtPrep;

/// <summary>What a <see cref="GlossaryExtractor"/> finds in a corpus: a list for a person to review.</summary>
public sealed class GlossaryReport
{
    internal GlossaryReport(FoundTerms found, string[] warnings) =>
        (Entries, NotFound, Warnings) = (Array.ConvertAll(found.Entries, it => new GlossaryEntry(it)), found.Missing, warnings);

    /// <summary>The best first, or in the order of the terms that were given.</summary>
    public IReadOnlyList<GlossaryEntry> Entries { get; }

    /// <summary>The given terms that the corpus lacks or does not translate.</summary>
    public IReadOnlyList<string> NotFound { get; }

    /// <summary>What the command would warn of, such as a corpus in the reverse of the model's direction.</summary>
    public IReadOnlyList<string> Warnings { get; }
}

/// <summary>A term and its translations.</summary>
public sealed class GlossaryEntry
{
    internal GlossaryEntry(ExtractedTerm term)
    {
        (Source, Score, Count) = (term.Source, term.Score, term.Count);
        Translations = Array.ConvertAll(term.Renderings, rendering => new TermTranslation(rendering));
        Example = new SentencePair(term.Example.Source, term.Example.Target);
    }

    /// <summary>The term, in its usual spelling or as it was given.</summary>
    public string Source { get; }

    /// <summary>Its best translation.</summary>
    public string Target => Translations[0].Target;

    /// <summary>The best translation, and then any others.</summary>
    public IReadOnlyList<TermTranslation> Translations { get; }

    /// <summary>From 0 to 1, and higher for a better entry.</summary>
    public double Score { get; }

    /// <summary>The term's uses in the corpus.</summary>
    public long Count { get; }

    /// <summary>A pair that has the term and its best translation.</summary>
    public SentencePair Example { get; }
}

/// <summary>One of the ways in which a corpus translates a term.</summary>
public sealed class TermTranslation
{
    internal TermTranslation(Rendering rendering) => (Target, Share) = rendering;

    /// <summary>The translation.</summary>
    public string Target { get; }

    /// <summary>The share of the term's uses that have it, from 0 to 1.</summary>
    public double Share { get; }
}
