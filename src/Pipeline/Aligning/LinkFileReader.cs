using MtPrep.Alignment.Links;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;
using MtPrep.Execution.Shards;
using MtPrep.Pipeline.Reading;
using MtPrep.Text.Tokens;
using MtPrep.Text.Unicode;

namespace MtPrep.Pipeline.Aligning;

/// <summary>Reads another aligner's links for a corpus, in Pharaoh or A3 format, and checks each against its pair.</summary>
/// <param name="open">Opens the file, which is read twice.</param>
/// <param name="corpus">The pairs that it is about.</param>
/// <param name="mayHaveMore">Whether it may go on past the corpus's end, as under a limit.</param>
/// <param name="monitor">Hears of missing and repeated pairs.</param>
internal sealed class LinkFileReader(Func<LineReader> open, CorpusText corpus, bool mayHaveMore, IMonitor monitor)
{
    private readonly BlockCursor<TextBlock> _text = corpus.Cursor();
    private readonly long _pairCount = corpus.Layout.Pairs;

    /// <summary>Each pair's number from 0 and its sorted links, in the file's order.</summary>
    public IEnumerable<(long Pair, Link[] Links)> Read()
    {
        bool countsSpacedWords = CountsSpacedWords();
        return Records(monitor).Select(record => (record.Pair, LinksBetweenTokens(record, countsSpacedWords)));
    }

    /// <summary>How well a sentence of the A3 file fits one of ours, by its words and then by its length.</summary>
    private static int Fit(string[] theirs, SpacedWords ours)
    {
        int sameWords = theirs.Zip(ours.Sentence.Words).Count(word => Folding.Fold(word.First) == word.Second);
        return (2 * sameWords) + (theirs.Length == ours.Count ? 1 : 0);
    }

    private bool CountsSpacedWords()
    {
        var numbering = new LinkNumbering();
        Location location = default;
        foreach (LinkRecord record in Records(Work.Silent.Monitor))
        {
            (SpacedWords source, SpacedWords target) = WordsOf(record.Pair);
            numbering.Observe(source, record.Links.Select(link => link.Source));
            numbering.Observe(target, record.Links.Select(link => link.Target));
            location = record.Location;
        }

        if (numbering.CountsSpacedWords)
        {
            monitor.Note($"{location.File}: the links count words between plain spaces, and go to each token of those.");
        }
        else if (numbering.IsInDoubt)
        {
            monitor.Warn(
                $"{location.File}: the corpus has no-break spaces or the like, which these links are taken to count as spaces. "
                    + "fast_align and GIZA++ do not: for them, replace those spaces and align again."
            );
        }

        return numbering.CountsSpacedWords;
    }

    private IEnumerable<LinkRecord> Records(IMonitor listener)
    {
        using LineReader lines = open();
        string first = lines.ReadLine()
            ?? throw new InputException($"{lines.Location.File}: is empty. Give one line of links for each pair.");
        bool isGiza = first.StartsWith(GizaAlignments.Heading, StringComparison.Ordinal);
        foreach (LinkRecord record in isGiza ? ReadGiza(first, lines, listener) : ReadPharaoh(first, lines))
        {
            yield return record;
        }
    }

    private IEnumerable<LinkRecord> ReadPharaoh(string first, LineReader lines)
    {
        foreach (string line in lines.ReadLines().Prepend(first))
        {
            Location location = lines.Location;
            if (location.Line > _pairCount && line.Trim() == "")
            {
                continue;
            }

            if (!IsInCorpus(location.Line, location))
            {
                yield break;
            }

            yield return new LinkRecord(location.Line - 1, LinkText.Parse(line, location).All, location);
        }

        if (lines.Location.Line < _pairCount)
        {
            throw lines.Location.Error(
                $"the links end here, and the corpus has {_pairCount} pairs. Give one line for each pair."
            );
        }
    }

    private IEnumerable<LinkRecord> ReadGiza(string first, LineReader lines, IMonitor listener)
    {
        var seen = new PairSet(_pairCount);
        long missing = _pairCount;
        long repeated = 0;
        foreach (GizaRecord record in GizaAlignments.Read(first, lines).Where(record => IsInCorpus(record.Pair, record.Location)))
        {
            if (seen.Add(record.Pair - 1))
            {
                missing--;
                yield return new LinkRecord(record.Pair - 1, [.. AsSourceTarget(record)], record.Location);
            }
            else
            {
                repeated++;
            }
        }

        if (missing + repeated > 0)
        {
            listener.Warn(
                $"{lines.Location.File}: {missing} pairs are missing and get no links; "
                    + $"{repeated} are repeated, and the first counts."
            );
        }
    }

    /// <summary>GIZA++ may have been run in either direction.</summary>
    private IEnumerable<Link> AsSourceTarget(GizaRecord record)
    {
        (SpacedWords source, SpacedWords target) = WordsOf(record.Pair - 1);
        int fitAsGiven = Fit(record.Given, source) + Fit(record.Emitted, target);
        int fitReversed = Fit(record.Given, target) + Fit(record.Emitted, source);
        return record.Links.Select(link => fitReversed > fitAsGiven ? new Link(link.Target, link.Source) : link);
    }

    private bool IsInCorpus(long numberFromOne, Location location)
    {
        if (numberFromOne > _pairCount && !mayHaveMore)
        {
            throw location.Error($"links for pair {numberFromOne}, and the corpus has {_pairCount}. Are these its links?");
        }

        return numberFromOne <= _pairCount;
    }

    /// <summary>From the text, since a pair that cleaning dropped has no words in the encoded corpus.</summary>
    private (SpacedWords Source, SpacedWords Target) WordsOf(long number)
    {
        (TextBlock block, int pair) = _text.Find(number);
        SpacedWords Words(string text) => new(Sentence.Parse(text, corpus.Tokens));
        return (Words(block.Source(pair)), Words(block.Target(pair)));
    }

    private Link[] LinksBetweenTokens(LinkRecord record, bool countsSpacedWords)
    {
        (SpacedWords source, SpacedWords target) = WordsOf(record.Pair);
        int LengthOf(SpacedWords words) => countsSpacedWords ? words.Count : words.Sentence.Length;
        foreach (Link link in record.Links)
        {
            if ((uint)link.Source >= LengthOf(source) || (uint)link.Target >= LengthOf(target))
            {
                throw record.Location.Error(
                    $"link {link.Source}-{link.Target} is out of range: pair {record.Pair + 1} has {LengthOf(source)} source and "
                        + $"{LengthOf(target)} target words. Links are source-target and count from 0, and tokenised text needs "
                        + "corpus.tokenized: true."
                );
            }
        }

        IEnumerable<Link> BetweenTokens(Link link) =>
            from first in source.TokensOf(link.Source) from second in target.TokensOf(link.Target) select new Link(first, second);
        return [.. (countsSpacedWords ? record.Links.SelectMany(BetweenTokens) : record.Links).Distinct().Order()];
    }

    /// <summary>The links of a pair, as the file numbers them.</summary>
    private sealed record LinkRecord(long Pair, List<Link> Links, Location Location);
}
