using MtPrep.Alignment.Links;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Execution.Shards;
using MtPrep.Pipeline.Corpus;
using MtPrep.Text.Input;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Aligning;

/// <summary>Reads another aligner's links for a corpus, in Pharaoh or A3 format, and checks each against its pair.</summary>
/// <param name="lines">The file.</param>
/// <param name="corpus">The pairs that it is about.</param>
/// <param name="mayHaveMore">Whether it may go on past the corpus's end, as under a limit.</param>
/// <param name="monitor">Hears of missing and repeated pairs.</param>
internal sealed class LinkFileReader(LineReader lines, CorpusText corpus, bool mayHaveMore, IMonitor monitor)
{
    private readonly BlockCursor<TextBlock> _text = corpus.Cursor();
    private readonly long _pairCount = corpus.Layout.Pairs;

    /// <summary>Each pair's number from 0 and its sorted links, in the file's order.</summary>
    public IEnumerable<(long Pair, Link[] Links)> Read()
    {
        string first = lines.ReadLine()
            ?? throw new InputException($"{lines.Location.File}: is empty. Give one line of links for each pair.");
        return first.StartsWith(GizaAlignments.Heading, StringComparison.Ordinal) ? ReadGiza(first) : ReadPharaoh(first);
    }

    /// <summary>How well a sentence of the A3 file fits one of ours, by its words and then by its length.</summary>
    private static int Fit(string[] theirs, string[] ours)
    {
        int sameWords = theirs.Zip(ours).Count(word => Characters.Fold(word.First) == word.Second);
        return (2 * sameWords) + (theirs.Length == ours.Length ? 1 : 0);
    }

    private IEnumerable<(long, Link[])> ReadPharaoh(string first)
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

            yield return Checked(location.Line - 1, LinkText.Parse(line, location).All, location);
        }

        if (lines.Location.Line < _pairCount)
        {
            throw lines.Location.Error(
                $"the links end here, and the corpus has {_pairCount} pairs. Give one line for each pair."
            );
        }
    }

    private IEnumerable<(long, Link[])> ReadGiza(string first)
    {
        var seen = new PairSet(_pairCount);
        long missing = _pairCount;
        long repeated = 0;
        foreach (GizaRecord record in GizaAlignments.Read(first, lines).Where(record => IsInCorpus(record.Pair, record.Location)))
        {
            if (seen.Add(record.Pair - 1))
            {
                missing--;
                yield return Checked(record.Pair - 1, AsSourceTarget(record), record.Location);
            }
            else
            {
                repeated++;
            }
        }

        if (missing + repeated > 0)
        {
            monitor.Warn(
                $"{lines.Location.File}: {missing} pairs are missing and get no links; "
                    + $"{repeated} are repeated, and the first counts."
            );
        }
    }

    /// <summary>GIZA++ may have been run in either direction.</summary>
    private IEnumerable<Link> AsSourceTarget(GizaRecord record)
    {
        (string[] source, string[] target) = WordsOf(record.Pair - 1);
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
    private (string[] Source, string[] Target) WordsOf(long number)
    {
        (TextBlock block, int pair) = _text.Find(number);
        string[] Words(string text) => Sentence.Parse(text, corpus.Tokenized).Words;
        return (Words(block.Source(pair)), Words(block.Target(pair)));
    }

    private (long, Link[]) Checked(long pair, IEnumerable<Link> links, Location location)
    {
        (string[] source, string[] target) = WordsOf(pair);
        Link[] sorted = [.. links.Distinct().Order()];
        foreach (Link link in sorted)
        {
            if ((uint)link.Source >= source.Length || (uint)link.Target >= target.Length)
            {
                throw location.Error(
                    $"link {link.Source}-{link.Target} is out of range: pair {pair + 1} has {source.Length} source and "
                        + $"{target.Length} target words. Links are source-target and count from 0, and tokenised text needs "
                        + "corpus.tokenized: true."
                );
            }
        }

        return (pair, sorted);
    }
}
