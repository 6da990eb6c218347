using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Links;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Positions;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Text.Tokens;

namespace MtPrep.Alignment.Gold;

/// <summary>
/// Gold links beside the pairs that they are for. Every way to read them is tried, so that a gold written in another way than
/// the options say is refused: at once if a link leaves its pair, or else when an aligner can tell.
/// </summary>
internal sealed class GoldStandard
{
    private readonly GoldNotation _stated;

    /// <summary>Those in which every link is within its pair.</summary>
    private readonly GoldReading[] _readings;

    /// <param name="gold">The links.</param>
    /// <param name="options">How they are said to be written.</param>
    /// <param name="corpusPairs">The length of the corpus.</param>
    /// <param name="pairAt">Its text, by line from 0.</param>
    /// <param name="tokens">How that becomes words.</param>
    public GoldStandard(GoldLinks gold, AlignmentOptions options, long corpusPairs, Func<int, TextPair> pairAt, TokenRules tokens)
    {
        CheckLength(gold, corpusPairs);
        _stated = new GoldNotation(options.GoldBase ?? (gold.IsNaacl ? 1 : 0), options.SwapGold);
        GoldPair[] PairsOn(int[] lines) =>
        [
            .. from pair in gold.Pairs.Values.Zip(lines, (links, line) => (Links: links, Line: line))
               where IsLinked(pair.Links)
               let text = pairAt(pair.Line)
               select new GoldPair(Sentence.Parse(text.Source, tokens), Sentence.Parse(text.Target, tokens), pair.Links),
        ];
        GoldReading[] readings =
        [
            .. from written in gold.PossibleLines(corpusPairs).Select(PairsOn)
               from notation in Notations(tokens)
               select new GoldReading(written, notation),
        ];
        _readings = [.. readings.Where(reading => reading.FirstStray() is null)];
        if (!_readings.Any(IsAsStated))
        {
            throw Stray(readings[0]);
        }
    }

    /// <summary>The gold pairs, in the reading that the <paramref name="aligner"/> agrees with most.</summary>
    public GoldPair[] ReadWith(AlignmentModel aligner, IMonitor monitor)
    {
        var decoder = new LinkDecoder(aligner, new DecodingOptions());
        Dictionary<GoldReading, double> rates =
            _readings.ToDictionary(reading => reading, reading => GoldPair.ErrorRateOf(reading.Pairs, decoder).Aer);
        GoldReading best = _readings.MinBy(reading => rates[reading])!;
        GoldReading stated = _readings.Where(IsAsStated).MinBy(reading => rates[reading])!;
        string file = stated.Written[0].Links.Location.File;
        if (rates[best] < rates[stated] - GoldLinks.TellingGain)
        {
            string fit = FormattableString.Invariant($"an AER of {100 * rates[stated]:0}, but {100 * rates[best]:0}");
            throw new InputException($"{file}: gives the aligner {fit} {best.Notation.InsteadOf(_stated)}");
        }

        if (stated.Notation.CountsWords)
        {
            monitor.Note($"{file}: its positions fit white-space words better than tokens, and are read that way.");
        }

        return [.. stated.Pairs];
    }

    /// <summary>A blank line is a pair that nobody has linked.</summary>
    private static bool IsLinked(LinkLine line) => line.All.Count > 0;

    private static void CheckLength(GoldLinks gold, long corpusPairs)
    {
        LinkLine[] lines = [.. gold.Pairs.Values];
        if (lines.Length > corpusPairs)
        {
            throw lines[corpusPairs].Location.Error(
                $"the gold has {lines.Length} pairs, and the corpus only {corpusPairs}. Put the gold's pairs first in the corpus."
            );
        }

        int linked = lines.Count(IsLinked);
        if (linked < LinkTrainer.FoldCount)
        {
            throw new InputException(
                $"{lines[0].Location.File}: has links for {linked} pairs, and cross-validation needs {LinkTrainer.FoldCount}. "
                    + "Link more; about 100 are enough."
            );
        }
    }

    private bool IsAsStated(GoldReading reading) => reading.Notation with { CountsWords = false } == _stated;

    /// <summary>The stated one first.</summary>
    private IEnumerable<GoldNotation> Notations(TokenRules tokens) =>
        from isSwapped in new[] { _stated.IsSwapped, !_stated.IsSwapped }
        from first in new[] { _stated.Base, 1 - _stated.Base }
        from countsWords in tokens.Tokenized ? [false] : (bool[])[false, true]
        select new GoldNotation(first, isSwapped, countsWords);

    private InputException Stray(GoldReading reading)
    {
        (GoldPair pair, Link link) = reading.FirstStray()!.Value;
        string lengths = $"{pair.Source.Length} source and {pair.Target.Length} target tokens";
        if (pair.Source.Length > Lattice.MaxWords || pair.Target.Length > Lattice.MaxWords)
        {
            return pair.Links.Location.Error($"its pair has {lengths}, over the limit of {Lattice.MaxWords}. Leave it out.");
        }

        string remedy = _readings is [var other, ..]
            ? $"Every link fits {other.Notation.InsteadOf(_stated)}"
            : "Put the gold's pairs first in the corpus, in the same order and with the same tokens.";
        return pair.Links.Location.Error($"the link {link.Source}-{link.Target} leaves its pair, which has {lengths}. {remedy}");
    }

    /// <summary>Pairs with their links as they are written, and one way to read those.</summary>
    private sealed record GoldReading(GoldPair[] Written, GoldNotation Notation)
    {
        public IEnumerable<GoldPair> Pairs => Written.Select(Notation.Read);

        /// <summary>In a pair that is too long to align, any link is a stray.</summary>
        public (GoldPair Pair, Link Link)? FirstStray()
        {
            foreach (GoldPair pair in Written)
            {
                bool fits = AlignmentModel.Fits(pair.Source.Length, pair.Target.Length);
                if ((fits ? Notation.FirstStray(pair) : pair.Links.All[0]) is Link link)
                {
                    return (pair, link);
                }
            }

            return null;
        }
    }
}
