using MtPrep.Checks.Exact;
using MtPrep.Checks.Findings;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Records;
using MtPrep.MaxEnt.Events;
using MtPrep.Text.Tokens;

namespace MtPrep.Checks.Consistency;

/// <summary>
/// Finds one source translated in different ways. A source's usual translation is the first to reach the highest count, and any
/// other is a finding. Memory holds only hashes and offsets. It takes a corpus's pairs in order, on one thread.
/// </summary>
/// <param name="tempDir">Where the translations are kept, or null for the system's temporary folder.</param>
internal sealed class ConsistencyCheck(string? tempDir) : IDisposable
{
    /// <summary>In a PO entry's unit, this follows the context.</summary>
    private const char ContextEnd = '\u0004';

    private readonly TranslationLog _log = new(tempDir);
    private readonly LooseText _loose = new();

    /// <summary>For each source, the offset of its usual translation.</summary>
    private readonly Dictionary<long, long> _usual = [];

    /// <summary>For each source and translation. Most sources come once, and need no entry.</summary>
    private readonly Dictionary<long, (long Offset, int Count)> _uses = [];

    private bool _hasCountedAll;
    private TextPair _previous;

    /// <summary>For a corpus that can be read twice. Otherwise a pair is compared only with those before it.</summary>
    public void CountAhead(IEnumerable<TextPair> corpus)
    {
        foreach (TextPair pair in corpus)
        {
            Next(pair);
        }

        (_hasCountedAll, _previous) = (true, default);
    }

    public Finding? Next(TextPair pair)
    {
        TextPair previous = _previous;
        _previous = pair;
        if (!IsTranslation(pair) || IsAnotherPluralForm(pair, previous) || SourceKey(pair) is not long source)
        {
            return null;
        }

        if (!_usual.TryGetValue(source, out long offset))
        {
            _usual[source] = _log.Add(pair.Target, pair.Location);
            return null;
        }

        (string usual, Location where) = _log.Read(offset);
        if (_hasCountedAll && usual == pair.Target)
        {
            return null;
        }

        (long ourKey, long theirKey) = (KeyOf(pair.Target, source), KeyOf(usual, source));
        if (!_hasCountedAll)
        {
            _uses.TryAdd(theirKey, (offset, 1));
            Count(pair, ourKey);
        }

        if (ourKey == theirKey || _uses[ourKey].Count > _uses[theirKey].Count)
        {
            _usual[source] = _uses.TryGetValue(ourKey, out (long Offset, int) use) ? use.Offset : offset;
            return null;
        }

        (Wording ours, Wording theirs) = (new(pair.Target), new(usual));
        string message = Describe(theirs.Around(theirs.DifferenceFrom(ours)), where, _uses[theirKey].Count);
        return new Finding(FindingKind.Inconsistent, Side.Target, ours.DifferenceFrom(theirs), message);
    }

    public void Dispose() => _log.Dispose();

    /// <summary>An empty target and an untranslated copy are findings already, and must not outvote a translation.</summary>
    private static bool IsTranslation(TextPair pair) =>
        pair.Source == pair.Target
            ? !Array.Exists(ExactChecks.Of(pair), finding => finding.Kind == FindingKind.Untranslated)
            : pair.Target.Any(char.IsLetterOrDigit);

    /// <summary>The plural forms of a PO entry have one source, and are meant to differ.</summary>
    private static bool IsAnotherPluralForm(TextPair pair, TextPair previous) =>
        pair.Location.Unit is not null && pair.Location == previous.Location && pair.Source == previous.Source;

    private static string Describe(string usual, Location where, int count) =>
        $"The same source is translated as '{usual}' at {where}"
        + count switch { 1 => ".", 2 => " and in 1 other pair.", _ => $" and in {count - 1} other pairs." };

    /// <summary>A context is given so that one text can be translated in two ways, so it is part of the source.</summary>
    private long? SourceKey(TextPair pair)
    {
        long context = pair.Location.Unit?.Split(ContextEnd) is [var name, _, ..] ? KeyOf(name, 0) : 0;
        return pair.Source.Any(char.IsLetterOrDigit) ? KeyOf(pair.Source, context) : null;
    }

    private long KeyOf(string text, long seed) => (long)Keys.Combine(Keys.Combine(Keys.Bias, (ulong)seed), _loose.Hash(text));

    private void Count(TextPair pair, long key) =>
        _uses[key] = _uses.TryGetValue(key, out (long Offset, int Count) use)
            ? (use.Offset, use.Count + 1)
            : (_log.Add(pair.Target, pair.Location), 1);
}
