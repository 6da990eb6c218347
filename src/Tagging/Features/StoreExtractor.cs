using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Templates;

namespace MtPrep.Tagging.Features;

/// <summary>
/// Gives the keys of <see cref="FeatureExtractor"/> for the passages of a <paramref name="store"/>, without unpacking them. It
/// reads the attributes of each distinct token once. One for each thread.
/// </summary>
internal sealed class StoreExtractor(TemplateSet templates, WordAttributes attributes, PassageStore store)
{
    private readonly WordAttribute[] _columns = Array.ConvertAll(templates.Attributes, WordAttributes.Parse);
    private readonly (int Offset, int Column)[] _cells = templates.CellsReadBy();
    private readonly ulong[] _keys = new ulong[templates.MaxKeys];
    private readonly bool[] _isRead = new bool[store.DistinctTokens];

    /// <summary>A row of attribute values for each distinct token.</summary>
    private readonly ulong[] _values = new ulong[store.DistinctTokens * templates.Attributes.Length];

    /// <summary>A row of attribute values for each offset. However wide the focus is, it has one row here.</summary>
    private readonly ulong[] _window = new ulong[((2 * templates.Reach) + 1) * templates.Attributes.Length];

    /// <summary>The predicates of one event, valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<ulong> Extract(int passage, Focus focus)
    {
        ReadOnlySpan<int> tokens = store.TokensOf(passage);
        foreach ((int offset, int column) in _cells)
        {
            _window[((templates.Reach + offset) * _columns.Length) + column] = ValueAt(tokens, focus.PositionOf(offset), column);
        }

        return _keys.AsSpan(0, templates.Extract(_window, Focus.Item(templates.Reach), _keys));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong ValueAt(ReadOnlySpan<int> tokens, int position, int column)
    {
        if ((uint)position >= tokens.Length)
        {
            return WordAttributes.BoundaryKey;
        }

        if (_columns[column] is WordAttribute.Before or WordAttribute.After)
        {
            return WordAttributes.DistanceKey(_columns[column], position, tokens.Length);
        }

        int token = tokens[position];
        if (!_isRead[token])
        {
            Read(token);
        }

        return _values[(token * _columns.Length) + column];
    }

    private void Read(int token)
    {
        Passage alone = store.Unpack([token]);
        for (int column = 0; column < _columns.Length; column++)
        {
            _values[(token * _columns.Length) + column] = attributes.Key(_columns[column], alone, position: 0);
        }

        _isRead[token] = true;
    }
}
