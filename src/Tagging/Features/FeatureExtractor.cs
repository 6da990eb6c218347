using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Templates;

namespace MtPrep.Tagging.Features;

/// <summary>
/// Applies templates to passages. It keeps the attribute values of the passage it saw last, so events that move along a sentence
/// read each word once. One for each thread.
/// </summary>
internal sealed class FeatureExtractor(TemplateSet templates, WordAttributes attributes)
{
    private const int WindowRows = 256;

    private readonly WordAttribute[] _columns = Array.ConvertAll(templates.Attributes, WordAttributes.Parse);
    private readonly ulong[] _values = new ulong[WindowRows * templates.Attributes.Length];
    private readonly ulong[] _keys = new ulong[templates.MaxKeys];
    private Passage? _passage;
    private int _start;
    private int _end;

    public int MaxKeys => _keys.Length;

    /// <summary>The predicates of one event, valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<ulong> Extract(Passage passage, Focus focus)
    {
        (int from, int to) = (
            focus.Start - templates.Reach,
            focus.Start + focus.Width + templates.Reach + (focus.Width == 0 ? 1 : 0)
        );
        if (!ReferenceEquals(passage, _passage) || from < _start || from > _end || to > _start + WindowRows)
        {
            (_passage, _start, _end) = (passage, from, from);
        }

        for (; _end < to; _end++)
        {
            for (int column = 0; column < _columns.Length; column++)
            {
                _values[((_end - _start) * _columns.Length) + column] = attributes.Key(_columns[column], passage, _end);
            }
        }

        return _keys.AsSpan(0, templates.Extract(_values, focus with { Start = focus.Start - _start }, _keys));
    }

    public IEnumerable<(ulong Key, string Name)> Describe(Passage passage, Focus focus) =>
        templates.Describe(focus, (position, column) =>
            (attributes.Key(_columns[column], passage, position), Whole(attributes.Read(_columns[column], passage, position)))
        );

    /// <summary>An affix can end inside a surrogate pair, which no output format can carry.</summary>
    private static string Whole(ReadOnlySpan<char> text) => string.Concat(text.ToString().EnumerateRunes());
}
