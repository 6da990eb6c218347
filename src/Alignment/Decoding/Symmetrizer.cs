using MtPrep.Alignment.Links;
using MtPrep.Alignment.Options;

namespace MtPrep.Alignment.Decoding;

/// <summary>
/// Combines the links of two directions (Koehn, Och and Marcu 2003), in the order that fast_align's atools does.
/// </summary>
internal sealed class Symmetrizer
{
    private readonly HashSet<Link> _links = [];
    private readonly HashSet<int> _sources = [];
    private readonly HashSet<int> _targets = [];
    private readonly List<Link> _union = [];

    public static Symmetrization MethodOf(DecodingMethod decoding) =>
        decoding switch
        {
            DecodingMethod.Intersect => Symmetrization.Intersect,
            DecodingMethod.Union => Symmetrization.Union,
            DecodingMethod.GrowDiag => Symmetrization.GrowDiag,
            DecodingMethod.GrowDiagFinal => Symmetrization.GrowDiagFinal,
            DecodingMethod.GrowDiagFinalAnd => Symmetrization.GrowDiagFinalAnd,
            _ => throw new ArgumentOutOfRangeException(nameof(decoding), decoding, "This method combines no directions."),
        };

    /// <summary>Sorts both inputs, and fills <paramref name="result"/> in order.</summary>
    public void Combine(List<Link> forward, List<Link> reverse, Symmetrization method, List<Link> result)
    {
        forward.Sort();
        reverse.Sort();
        _links.Clear();
        _sources.Clear();
        _targets.Clear();
        _union.Clear();
        _union.AddRange(forward);
        _union.AddRange(reverse);
        _union.Sort();
        foreach (Link link in _union)
        {
            if (method == Symmetrization.Union || (forward.BinarySearch(link) >= 0 && reverse.BinarySearch(link) >= 0))
            {
                Take(link);
            }
        }

        if (method is not (Symmetrization.Intersect or Symmetrization.Union))
        {
            GrowDiagonally();
        }

        if (method is Symmetrization.GrowDiagFinal or Symmetrization.GrowDiagFinalAnd)
        {
            int leastUnlinkedWords = method == Symmetrization.GrowDiagFinal ? 1 : 2;
            TakeUnlinked(forward, leastUnlinkedWords);
            TakeUnlinked(reverse, leastUnlinkedWords);
        }

        result.Clear();
        result.AddRange(_links);
        result.Sort();
    }

    private void GrowDiagonally()
    {
        int before;
        do
        {
            before = _links.Count;
            foreach (Link link in _union)
            {
                if (UnlinkedWords(link) > 0 && HasNeighbour(link))
                {
                    Take(link);
                }
            }
        } while (_links.Count > before);
    }

    private void TakeUnlinked(List<Link> links, int leastUnlinkedWords)
    {
        foreach (Link link in links)
        {
            if (UnlinkedWords(link) >= leastUnlinkedWords)
            {
                Take(link);
            }
        }
    }

    private int UnlinkedWords(Link link) => (_sources.Contains(link.Source) ? 0 : 1) + (_targets.Contains(link.Target) ? 0 : 1);

    private bool HasNeighbour(Link link)
    {
        for (int sourceStep = -1; sourceStep <= 1; sourceStep++)
        {
            for (int targetStep = -1; targetStep <= 1; targetStep++)
            {
                if (_links.Contains(new Link(link.Source + sourceStep, link.Target + targetStep)))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private void Take(Link link)
    {
        _links.Add(link);
        _sources.Add(link.Source);
        _targets.Add(link.Target);
    }
}
