using MtPrep.Core.Workers;

namespace MtPrep.Alignment.Sentences;

/// <summary>
/// The pairs of terms that may be translations, numbered, in a row for each source term. A pair's prior is what is believed of it
/// before any bead is seen.
/// </summary>
internal sealed record TermPairs(int[] RowStart, int[] Target, float[] Prior)
{
    private const int MostInRow = 16;
    private const double LeastSurprise = 2;
    private const int RowsInBlock = 512;

    public int Count => Target.Length;

    /// <summary>Those with a prior, and those that occur together in these beads more often than chance has it.</summary>
    public static TermPairs In(Bead[] beads, TermCorpus corpus, Work work)
    {
        int[][] sourceTerms = Array.ConvertAll(beads, bead => Distinct(corpus.Source.TokensOf(bead.SourceStart, bead.SourceEnd)));
        int[][] targetTerms = Array.ConvertAll(beads, bead => Distinct(corpus.Target.TokensOf(bead.TargetStart, bead.TargetEnd)));
        (List<int>?[] sourceBeads, List<int>?[] targetBeads) = (BeadsWith(sourceTerms, corpus), BeadsWith(targetTerms, corpus));

        // A term that occurs once has no other bead to learn from.
        IEnumerable<int> Companions(int source, int[] together)
        {
            List<int> seen = [];
            foreach (int bead in corpus.SourceFrequencies[source] > 1 ? sourceBeads[source] ?? [] : [])
            {
                foreach (int target in targetTerms[bead])
                {
                    if (together[target]++ == 0)
                    {
                        seen.Add(target);
                    }
                }
            }

            List<(double Surprise, int Target)> found = [];
            foreach (int target in seen)
            {
                double expected = (double)sourceBeads[source]!.Count * targetBeads[target]!.Count / beads.Length;
                double surprise = Surprise(together[target], expected);
                found.AddRange(surprise > LeastSurprise && corpus.TargetFrequencies[target] > 1 ? [(-surprise, target)] : []);
                together[target] = 0;
            }

            found.Sort();
            return found.Take(MostInRow).Select(pair => pair.Target);
        }

        (int Target, float Prior)[][] Rows(int[] sources)
        {
            int[] together = new int[corpus.TermCount];
            IEnumerable<(int Target, float)> Found(int source) => Companions(source, together).Select(target => (target, 0f));
            return [.. sources.Select(source => corpus.Priors[source].UnionBy(Found(source), pair => pair.Target).ToArray())];
        }

        return Of([.. work.Map([.. Enumerable.Range(0, corpus.TermCount).Chunk(RowsInBlock)], Rows).SelectMany(rows => rows)]);
    }

    /// <summary>The log-likelihood ratio of a Poisson count, c ln(c/e) − (c − e), or 0 if it is less than expected.</summary>
    private static double Surprise(int count, double expected) =>
        count > expected ? (count * Math.Log(count / expected)) - (count - expected) : 0;

    private static int[] Distinct(ReadOnlySpan<int> tokens)
    {
        int[] terms = tokens.ToArray();
        Array.Sort(terms);
        int kept = 0;
        foreach (int term in terms)
        {
            terms[kept] = term;
            kept += kept == 0 || terms[kept - 1] != term ? 1 : 0;
        }

        return terms[..kept];
    }

    private static List<int>?[] BeadsWith(int[][] termsOfBeads, TermCorpus corpus)
    {
        var beads = new List<int>?[corpus.TermCount];
        for (int bead = 0; bead < termsOfBeads.Length; bead++)
        {
            foreach (int term in termsOfBeads[bead])
            {
                (beads[term] ??= []).Add(bead);
            }
        }

        return beads;
    }

    private static TermPairs Of((int Target, float Prior)[][] rows)
    {
        int[] starts = new int[rows.Length + 1];
        for (int row = 0; row < rows.Length; row++)
        {
            starts[row + 1] = starts[row] + rows[row].Length;
        }

        (int Target, float Prior)[] all = [.. rows.SelectMany(row => row)];
        return new TermPairs(starts, Array.ConvertAll(all, pair => pair.Target), Array.ConvertAll(all, pair => pair.Prior));
    }
}
