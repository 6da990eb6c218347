using MtPrep.Alignment.Links;

namespace MtPrep.Alignment.Decoding;

internal enum Symmetrization
{
    Intersect,
    Union,
    GrowDiag,
    GrowDiagFinal,
    GrowDiagFinalAnd,
}

/// <summary>Combines the links of two directions (Koehn, Och and Marcu 2003), in the order that fast_align's atools does.</summary>
internal sealed class Symmetrizer
{
    private readonly HashSet<Link> _links = [];
    private readonly HashSet<int> _sources = [];
    private readonly HashSet<int> _targets = [];
    private readonly List<Link> _union = [];

    public static Symmetrization MethodOf(DecodingMethod decoding) => (Symmetrization)(decoding - DecodingMethod.Intersect);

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

        if (method >= Symmetrization.GrowDiag)
        {
            GrowDiagonally();
        }

        if (method >= Symmetrization.GrowDiagFinal)
        {
            int needed = method == Symmetrization.GrowDiagFinal ? 1 : 2;
            TakeUnlinked(forward, needed);
            TakeUnlinked(reverse, needed);
        }

        result.Clear();
        result.AddRange(_links);
        result.Sort();
    }

    private void GrowDiagonally()
    {
        for (int before = -1; before < _links.Count;)
        {
            before = _links.Count;
            foreach (Link link in _union)
            {
                if (UnlinkedWords(link) > 0 && HasNeighbour(link))
                {
                    Take(link);
                }
            }
        }
    }

    private void TakeUnlinked(List<Link> links, int needed)
    {
        foreach (Link link in links)
        {
            if (UnlinkedWords(link) >= needed)
            {
                Take(link);
            }
        }
    }

    private int UnlinkedWords(Link link) => (_sources.Contains(link.Source) ? 0 : 1) + (_targets.Contains(link.Target) ? 0 : 1);

    private bool HasNeighbour(Link link)
    {
        for (int cell = 0; cell < 9; cell++)
        {
            if (_links.Contains(new Link(link.Source + (cell / 3) - 1, link.Target + (cell % 3) - 1)))
            {
                return true;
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
