using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Events;

namespace MtPrep.MaxEnt.Templates;

/// <summary>
/// Turns attribute values into predicate keys. Values and keys are 64-bit hashes, so no string is built for a feature, and a
/// model needs no vocabulary. Training and applying share this one path; saved models depend on its hashing.
/// </summary>
internal sealed class TemplateSet
{
    /// <summary>The value of an attribute that does not apply. It gives no predicate.</summary>
    public const ulong Absent = 0;

    private readonly Window[][] _windowsByTemplate;
    private readonly int[] _allTemplates;
    private readonly Shortcut[] _shortcuts;

    public TemplateSet(IEnumerable<string> templates)
    {
        Templates = [.. templates.Select(Template.Parse)];
        Attributes = [.. Templates.SelectMany(template => template.Atoms).Select(atom => atom.Attribute).Distinct()];
        _windowsByTemplate = [.. Templates.Select(template => template.Atoms.Select(WindowOf).ToArray())];
        _shortcuts = [.. _windowsByTemplate.Select(ShortcutOf)];
        _allTemplates = [.. Enumerable.Range(0, Templates.Count)];
        Reach = Templates.SelectMany(template => template.Atoms).Select(ReachOf).DefaultIfEmpty().Max();
        MaxKeys = Templates.Sum(template => template.Size);
    }

    public IReadOnlyList<Template> Templates { get; }

    /// <summary>The attributes that the templates read, in the order of the columns of a table of values.</summary>
    public string[] Attributes { get; }

    /// <summary>The largest offset, in either direction.</summary>
    public int Reach { get; }

    public int MaxKeys { get; }

    /// <summary>Each offset and column of the table of values that some of these templates read, once.</summary>
    public (int Offset, int Column)[] CellsReadBy(int[]? only = null) =>
        [
            .. (only ?? _allTemplates)
                .SelectMany(template => _windowsByTemplate[template])
                .SelectMany(at => Enumerable.Range(at.From, at.To - at.From + 1), (at, offset) => (offset, at.Column))
                .Distinct(),
        ];

    /// <summary>
    /// Writes the distinct keys of one event and returns their number. <paramref name="values"/> has a row for each position
    /// and must cover <see cref="Reach"/> rows on each side of the focus. <paramref name="only"/> picks some templates by their
    /// index.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Extract(ReadOnlySpan<ulong> values, Focus focus, Span<ulong> keys, int[]? only = null)
    {
        int count = 0;
        int before = focus.Start * Attributes.Length;
        int beyondFocus = (focus.Width - 1) * Attributes.Length;
        foreach (int template in only ?? _allTemplates)
        {
            ref readonly Shortcut shortcut = ref _shortcuts[template];
            if (shortcut.Cells == 0)
            {
                count = Expand(_windowsByTemplate[template], shortcut.Seed, values, focus, keys, count);
                continue;
            }

            ulong key = shortcut.Seed;
            bool applies = Join(ref key, values[shortcut.First.From(before, beyondFocus)]);
            if (shortcut.Cells > 1)
            {
                applies &= Join(ref key, values[shortcut.Second.From(before, beyondFocus)]);
            }

            if (shortcut.Cells > 2)
            {
                applies &= Join(ref key, values[shortcut.Third.From(before, beyondFocus)]);
            }

            if (applies)
            {
                keys[count++] = key;
            }
        }

        return count;
    }

    /// <summary>The index of the template that gives one of the keys of <see cref="Extract"/>.</summary>
    public int TemplateOf(ulong key, ulong[] values, Focus focus)
    {
        ulong[] keys = new ulong[MaxKeys];
        return _allTemplates.First(template => keys.AsSpan(0, Extract(values, focus, keys, [template])).Contains(key));
    }

    /// <summary>The keys of <see cref="Extract"/> with their names, given the hash and text at a position and column.</summary>
    public IEnumerable<(ulong Key, string Name)> Describe(
        Focus focus,
        int[]? only,
        Func<int, int, (ulong Hash, string Text)> valueAt
    )
    {
        IEnumerable<(ulong Key, string Name)> Conjoin(IEnumerable<(ulong Key, string Name)> prefixes, Atom atom) =>
            from prefix in prefixes
            from offset in Enumerable.Range(atom.From, atom.To - atom.From + 1)
            let value = valueAt(focus.PositionOf(offset), ColumnOf(atom))
            where value.Hash != Absent
            let separator = prefix.Name == "" ? "" : " & "
            select (Keys.Combine(prefix.Key, value.Hash), $"{prefix.Name}{separator}{atom}={value.Text}");

        return (only ?? _allTemplates).SelectMany(template =>
        {
            IEnumerable<(ulong Key, string Name)> start = [(Seed(template), "")];
            return Templates[template].Atoms.Aggregate(start, Conjoin);
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Seed(int template) => Keys.Combine(Keys.Bias, (ulong)template);

    /// <summary>Returns whether the value applies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Join(ref ulong key, ulong value)
    {
        key = Keys.Combine(key, value);
        return value != Absent;
    }

    private static int ReachOf(Atom atom) => Math.Max(-atom.From, atom.To);

    private int ColumnOf(Atom atom) => Array.IndexOf(Attributes, atom.Attribute);

    private Window WindowOf(Atom atom) => new(ColumnOf(atom), atom.From, atom.To);

    private Shortcut ShortcutOf(Window[] windows, int template)
    {
        Cell CellOf(Window at) => new((at.From * Attributes.Length) + at.Column, at.From > 0 ? -1 : 0);
        Cell CellAt(int atom) => atom < windows.Length ? CellOf(windows[atom]) : default;
        bool hasOne = windows.Length <= 3 && Array.TrueForAll(windows, window => window.From == window.To);
        return new Shortcut(Seed(template), hasOne ? windows.Length : 0, CellAt(0), CellAt(1), CellAt(2));
    }

    /// <summary>
    /// Joins <paramref name="key"/> with every choice of one value from each window. Writes the results after the first
    /// <paramref name="count"/> keys, and returns the new count.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Expand(
        ReadOnlySpan<Window> windows,
        ulong key,
        ReadOnlySpan<ulong> values,
        Focus focus,
        Span<ulong> keys,
        int count
    )
    {
        if (windows.IsEmpty)
        {
            keys[count] = key;
            return count + 1;
        }

        Window window = windows[0];
        int first = count;
        for (int offset = window.From; offset <= window.To; offset++)
        {
            ulong value = values[(focus.PositionOf(offset) * Attributes.Length) + window.Column];
            if (value == Absent)
            {
                continue;
            }

            // A value that stands twice in a window is still one binary predicate.
            int end = Expand(windows[1..], Keys.Combine(key, value), values, focus, keys, count);
            bool isRepeat = end > count && keys[first..count].Contains(keys[count]);
            if (!isRepeat)
            {
                count = end;
            }
        }

        return count;
    }

    /// <summary>An <see cref="Atom"/> whose attribute is resolved to a column of the table of values.</summary>
    private readonly record struct Window(int Column, int From, int To);

    /// <summary>A place in the table, from the focus's first row. The mask is all ones if it lies after the focus.</summary>
    private readonly record struct Cell(int Offset, int AfterMask)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int From(int before, int beyondFocus) => before + Offset + (AfterMask & beyondFocus);
    }

    /// <summary>Most templates read up to three cells, and give one key without a loop. The others have 0 cells here.</summary>
    private readonly record struct Shortcut(ulong Seed, int Cells, Cell First, Cell Second, Cell Third);
}
