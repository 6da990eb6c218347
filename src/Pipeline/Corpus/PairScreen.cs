using MtPrep.Checks.Findings;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Corpus;

/// <summary>A pair's verdict by the rules that need no model, and its hashes if any rule compares pairs.</summary>
internal readonly record struct Screened(CleaningVerdict Verdict, SideHashes Sides);

/// <summary>The rules that need only the pair itself: lengths → exact checks → test sentences. Safe to share.</summary>
internal sealed class PairScreen(CleaningOptions options, SideSet excluded, TokenRules tokens)
{
    private readonly FindingKind[] _ignored = [.. options.Ignore.SelectMany(ExactVerdicts.Parse)];
    private readonly Pool<LooseText> _loose = new(() => new LooseText());
    private readonly Pool<List<Token>> _tokens = new(() => []);

    public Screened Of(TextPair pair)
    {
        CleaningVerdict verdict = options.CountsWords
            ? Cleaning.ByLength(CountWords(pair.Source), CountWords(pair.Target), options)
            : CleaningVerdict.Kept;
        verdict = verdict == CleaningVerdict.Kept && options.Filter ? ExactVerdicts.Of(pair, _ignored) : verdict;
        if (verdict != CleaningVerdict.Kept || !options.ComparesPairs)
        {
            return new Screened(verdict, Sides: default);
        }

        using Pool<LooseText>.Loan loose = _loose.Borrow();
        var sides = SideHashes.Of(pair, loose.Item);
        return new Screened(excluded.HasSideOf(sides) ? CleaningVerdict.Excluded : verdict, sides);
    }

    private int CountWords(string text)
    {
        using Pool<List<Token>>.Loan found = _tokens.Borrow();
        Tokenizer.Split(text, tokens, found.Item);
        return found.Item.Count;
    }
}
