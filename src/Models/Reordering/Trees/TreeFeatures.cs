using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Templates;
using MtPrep.Tagging.Features;

namespace MtPrep.Models.Reordering.Trees;

/// <summary>
/// Applies <see cref="TreeTemplates"/> to one sentence at a time. Each word's halves of the pair templates are hashed once, so a
/// pair's key costs one multiplication. One for each thread.
/// </summary>
internal sealed class TreeFeatures
{
    private static readonly string[] DistanceNames = ["1", "2-3", "4-8", "9+"];
    private static readonly ulong[] DistanceKeys = Array.ConvertAll(DistanceNames, name => Keys.Of(name));

    private readonly TemplateSet _templates;
    private readonly TreeAttributes _attributes;
    private readonly WordAttribute?[] _columns;
    private readonly string[][] _nearestCommon;
    private readonly FixedTemplates _splitTemplates;
    private readonly FixedTemplates _halfTemplates;
    private Passage _passage = new([], []);

    /// <summary>A row of attribute values for each word, and for the templates' reach on either side.</summary>
    private ulong[] _values = [];

    /// <summary>For each word, the keys of the left halves and then those of the right halves.</summary>
    private ulong[] _halves = [];

    public TreeFeatures(TreeTemplates templates, TreeAttributes attributes)
    {
        _templates = templates.All;
        _attributes = attributes;
        _columns = Array.ConvertAll(_templates.Attributes, TreeAttributes.Parse);
        _nearestCommon = new string[_columns.Length][];
        _splitTemplates = new FixedTemplates(_templates, ..templates.Splits.Count, focusWidth: 0);
        _halfTemplates = new FixedTemplates(_templates, templates.Splits.Count.., focusWidth: 1);
    }

    public int KeysOfSplit => _splitTemplates.Count;

    public int KeysOfPair => _halfTemplates.Count / 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(Passage passage)
    {
        _passage = passage;
        int reach = _templates.Reach;
        int rows = passage.Length + (2 * reach);
        Reserve(ref _values, rows * _columns.Length);
        for (int column = 0; column < _columns.Length; column++)
        {
            bool looksBack = _templates.Attributes[column] == TreeTemplates.LastCommon;
            _nearestCommon[column] = _columns[column] is null ? _attributes.NearestCommon(passage, looksBack) : [];
            for (int row = 0; row < rows; row++)
            {
                _values[(row * _columns.Length) + column] = Keys.Of(ValueAt(row - reach, column));
            }
        }

        Reserve(ref _halves, passage.Length * _halfTemplates.Count);
        for (int word = 0; word < passage.Length; word++)
        {
            _halfTemplates.Extract(_values, word + reach, _halves.AsSpan(word * _halfTemplates.Count));
        }
    }

    /// <summary>Writes the keys of the gap before a word.</summary>
    public void OfSplit(int gap, Span<ulong> keys) => _splitTemplates.Extract(_values, gap + _templates.Reach, keys);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void OfPair(int left, int right, Span<ulong> keys)
    {
        int count = KeysOfPair;
        ReadOnlySpan<ulong> leftHalves = _halves.AsSpan(2 * left * count, count);
        ReadOnlySpan<ulong> rightHalves = _halves.AsSpan(((2 * right) + 1) * count, count);
        ulong distance = DistanceKeys[DistanceBand(right - left)];
        for (int template = 0; template < count; template++)
        {
            keys[template] = Keys.Combine(leftHalves[template] + distance, rightHalves[template]);
        }
    }

    /// <summary>Names the keys of <see cref="OfSplit"/>.</summary>
    public IEnumerable<string> NameSplit(int gap) => Names(Focus.GapBefore(gap))[..KeysOfSplit];

    /// <summary>Names the keys of <see cref="OfPair"/>.</summary>
    public IEnumerable<PairPredicate> NamePair(int left, int right) =>
        Names(Focus.Item(left))[KeysOfSplit..^KeysOfPair].Zip(
            Names(Focus.Item(right))[^KeysOfPair..],
            (leftHalf, rightHalf) => new PairPredicate(leftHalf, rightHalf, DistanceNames[DistanceBand(right - left)])
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int DistanceBand(int distance) =>
        distance switch
        {
            1 => 0,
            <= 3 => 1,
            <= 8 => 2,
            _ => 3,
        };

    private static void Reserve(ref ulong[] buffer, int length) =>
        buffer = buffer.Length >= length ? buffer : new ulong[length + (length / 2)];

    private ReadOnlySpan<char> ValueAt(int position, int column) =>
        _attributes.Read(_columns[column], _nearestCommon[column], _passage, position);

    private string[] Names(Focus focus)
    {
        (ulong, string) Value(int position, int column) =>
            (Keys.Of(ValueAt(position, column)), FeatureExtractor.ReplaceLoneSurrogates(ValueAt(position, column)));
        return [.. _templates.Describe(focus, only: null, Value).Select(predicate => predicate.Name)];
    }
}

/// <summary>What holds of the left word of a pair, what holds of the right one, and how far apart they are.</summary>
internal readonly record struct PairPredicate(string Left, string Right, string Distance);
