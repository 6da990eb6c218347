using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.Corpora.Streams;
using MtPrep.Text.Tokens;

namespace MtPrep.Corpora.Terms;

internal sealed record Term(string Source, string Target);

/// <summary>Terms and the translations that they must have.</summary>
internal sealed class Glossary
{
    private readonly ILookup<string, Term> _termsByWords;

    /// <summary>The first words of each term, so that a search stops as soon as no term can follow.</summary>
    private readonly HashSet<string> _beginnings;

    private Glossary(List<Term> terms)
    {
        (Term Term, string[] Words)[] parsed =
            [.. terms.Select(term => (term, Sentence.Parse(term.Source, TokenRules.Raw).Words))];
        Terms = terms;
        Words = parsed.SelectMany(entry => entry.Words).ToHashSet();
        _termsByWords = parsed.ToLookup(entry => Key(entry.Words), entry => entry.Term);
        _beginnings = [.. parsed.SelectMany(entry => entry.Words.Select((_, last) => Key(entry.Words.AsSpan(..(last + 1)))))];
    }

    public IReadOnlyList<Term> Terms { get; }

    /// <summary>The words of the source terms, folded.</summary>
    public IReadOnlySet<string> Words { get; }

    /// <summary>The languages choose among those that the file names. A term's translations keep their order.</summary>
    public static Glossary Read(string path, IMonitor monitor, string? sourceLanguage = null, string? targetLanguage = null)
    {
        using PeekableStream text = InputFile.OpenText(path, monitor);
        var reading = new FileReading(path, new() { SourceLanguage = sourceLanguage, TargetLanguage = targetLanguage }, monitor);
        return new(
        [
            .. from entry in new GlossaryFile(text, reading).Entries()
               let source = string.Join(' ', Tokenizer.Fields(entry.Source))
               from target in entry.Targets
               select new Term(source, target),
        ]);
    }

    /// <summary>From left to right, the longest term at each place, as whole words.</summary>
    public IEnumerable<(Token Range, Term Term)> UsesIn(string text) =>
        UsesIn(text, word => Words.Contains(word) ? [word] : []).Select(use => (use.Range, use.Terms[0]));

    /// <summary>The same with every entry that fits, the closest first.</summary>
    /// <param name="text">A source text.</param>
    /// <param name="basesOf">The <see cref="Words"/> of which a folded word may be a form, the closest first.</param>
    public IEnumerable<(Token Range, Term[] Terms)> UsesIn(string text, Func<string, string[]> basesOf)
    {
        var sentence = Sentence.Parse(text, TokenRules.Raw);
        for (int start = 0; start < sentence.Length; start++)
        {
            if (LongestAt(sentence, start, basesOf) is (int end, Term[] terms))
            {
                yield return (new Token(sentence.Tokens[start].Start, sentence.Tokens[end - 1].End), terms);
                start = end - 1;
            }
        }
    }

    private static string Key(ReadOnlySpan<string> words) => string.Join(' ', words);

    /// <summary>Capitals inside a term set it apart from a common word, as those of <c>IT</c> do.</summary>
    private static bool MatchesAnyCase(Term term) => term.Source.Contains(' ') || !term.Source.Skip(1).Any(char.IsUpper);

    private (int End, Term[] Terms)? LongestAt(Sentence sentence, int start, Func<string, string[]> basesOf)
    {
        (int, Term[])? longest = null;
        string[] keys = basesOf(sentence.Words[start]);
        for (int end = start + 1; keys.Length > 0; end++)
        {
            longest = TermsFor(keys, sentence.Slice(start, end)) is [_, ..] terms ? (end, terms) : longest;
            keys = Extend(keys, end < sentence.Length ? basesOf(sentence.Words[end]) : []);
        }

        return longest;
    }

    private string[] Extend(string[] keys, string[] words) =>
        [.. keys.SelectMany(key => words, (key, word) => Key([key, word])).Where(_beginnings.Contains)];

    private Term[] TermsFor(string[] keys, string written) =>
    [
        .. keys.SelectMany(key => _termsByWords[key])
            .Where(term => MatchesAnyCase(term) || written.StartsWith(term.Source, StringComparison.Ordinal))
            .OrderBy(term => term.Source != written),
    ];
}
