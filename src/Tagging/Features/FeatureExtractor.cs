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
    private readonly (int Offset, int Column)[] _cells = templates.CellsReadBy();
    private readonly ulong[] _keys = new ulong[templates.MaxKeys];

    /// <summary>A row of attribute values for each position from <see cref="_start"/> to before <see cref="_end"/>.</summary>
    private readonly ulong[] _window = new ulong[WindowRows * templates.Attributes.Length];

    private Passage? _passage;
    private int _start;
    private int _end;

    public int MaxKeys => _keys.Length;

    /// <summary>Starts to fetch the classes of a passage that will be read from end to end.</summary>
    public void Expect(Passage passage) => attributes.Classes.Expect(passage.Words);

    /// <summary>The predicates of one event, valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<ulong> Extract(Passage passage, Focus focus)
    {
        int from = focus.Start - templates.Reach;
        int to = focus.Start + Math.Max(focus.Width, 1) + templates.Reach;
        bool canExtendWindow = ReferenceEquals(passage, _passage) && from >= _start && from <= _end && to <= _start + WindowRows;
        if (!canExtendWindow)
        {
            _passage = passage;
            _start = from;
            _end = from;
        }

        while (_end < to)
        {
            int row = (_end - _start) * _columns.Length;
            for (int column = 0; column < _columns.Length; column++)
            {
                _window[row + column] = attributes.Key(_columns[column], passage, _end);
            }

            _end++;
        }

        int count = templates.Extract(_window, focus with { Start = focus.Start - _start }, _keys);
        return _keys.AsSpan(0, count);
    }

    /// <summary>The same for an event with no others near it, for which whole rows of values would be wasted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<ulong> ExtractAlone(Passage passage, Focus focus)
    {
        _passage = null;
        foreach ((int offset, int column) in _cells)
        {
            ulong value = attributes.Key(_columns[column], passage, focus.PositionOf(offset));
            _window[((templates.Reach + offset) * _columns.Length) + column] = value;
        }

        return _keys.AsSpan(0, templates.Extract(_window, Focus.Item(templates.Reach), _keys));
    }

    /// <summary>The name of a predicate that holds here.</summary>
    public string NameOf(ulong key, Passage passage, Focus focus)
    {
        Extract(passage, focus);
        int template = templates.TemplateOf(key, _window, focus with { Start = focus.Start - _start });
        return Describe(passage, focus, only: [template]).First(predicate => predicate.Key == key).Name;
    }

    public IEnumerable<(ulong Key, string Name)> Describe(Passage passage, Focus focus, int[]? only = null) =>
        templates.Describe(focus, only, (position, column) =>
        {
            ulong key = attributes.Key(_columns[column], passage, position);
            ReadOnlySpan<char> value = attributes.Read(_columns[column], passage, position);
            return (key, ReplaceLoneSurrogates(value));
        });

    /// <summary>An affix can end inside a surrogate pair, which no output format can carry.</summary>
    public static string ReplaceLoneSurrogates(ReadOnlySpan<char> text) => string.Concat(text.ToString().EnumerateRunes());
}
