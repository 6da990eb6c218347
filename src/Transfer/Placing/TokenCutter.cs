using MtPrep.Text.Markup;

namespace MtPrep.Transfer.Placing;

/// <summary>
/// Cuts the tokens that an edge may have to enter: those of the source that hold one, their translations, and compounds whose
/// parts come from both sides of one.
/// </summary>
internal sealed class TokenCutter(PairLinks links)
{
    private const float LeastStrength = 0.1f;
    private const string Hyphens = "-‐‑";

    private readonly Fragments _source = links.Source;
    private readonly Fragments _target = links.Target;
    private readonly HashSet<int> _sourceCuts = [];
    private readonly HashSet<int> _targetCuts = [];

    /// <summary>Null if no token needs cutting.</summary>
    public (Fragments Source, Fragments Target)? Cut(IReadOnlyList<Edge> edges)
    {
        foreach ((int index, Edge edge) in edges.Index())
        {
            int gap = _source.GapAt(edge.Offset);
            if (edge.Offset > _source.EndOfGap(gap))
            {
                CutInside(token: gap, edge.Offset);
            }
            else if (edge.Partner is not null)
            {
                CutCompounds(gap, inside: edge.KindAt(index) == EdgeKind.Opening ? gap : gap - 1);
            }
        }

        return _sourceCuts.Count + _targetCuts.Count == 0 ? null : (_source.Cut(_sourceCuts), _target.Cut(_targetCuts));
    }

    /// <summary>A code or an address, which a tag would break.</summary>
    private static bool IsProtected(string token) => CodeLexer.MayHaveCodes(token) || token.AsSpan().ContainsAny("@/");

    private static bool IsCompound(string token) => token.AsSpan().ContainsAny(Hyphens) && !IsProtected(token);

    private static void Add(HashSet<int> cuts, Fragments text, int token, IEnumerable<int> offsetsInToken) =>
        cuts.UnionWith(offsetsInToken.Select(offset => text.Ranges[token].Start + offset));

    private IEnumerable<int> TranslationsOf(int token) =>
        Enumerable.Range(0, _target.Count).Where(target => links[token, target] > LeastStrength);

    private void CutInside(int token, int offset)
    {
        string word = _source[token];
        int cut = offset - _source.Ranges[token].Start;
        int[] seams = [.. Seams.In(word)];
        Add(_sourceCuts, _source, token, [cut, .. seams]);
        foreach (int target in TranslationsOf(token).Where(target => !IsProtected(_target[target]) || _target[target] == word))
        {
            Add(_targetCuts, _target, target, Seams.In(_target[target]));
            if (!seams.Contains(cut) && Seams.Mirror(word, cut, _target[target]) is int mirrored)
            {
                Add(_targetCuts, _target, target, [mirrored]);
            }
        }
    }

    private void CutCompounds(int gap, int inside)
    {
        foreach (int target in TranslationsOf(inside).Where(target => IsCompound(_target[target])))
        {
            float fromOutside = inside < gap ? links.From(gap, _source.Count, target) : links.From(0, gap, target);
            if (fromOutside > LeastStrength)
            {
                string compound = _target[target];
                bool IsAtHyphen(int seam) => compound.AsSpan(seam - 1, 2).ContainsAny(Hyphens);
                Add(_targetCuts, _target, target, Seams.In(compound).Where(IsAtHyphen));
            }
        }
    }
}
