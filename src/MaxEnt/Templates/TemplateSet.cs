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

    private readonly (int Column, int From, int To)[][] _atoms;
    private readonly int[] _all;

    public TemplateSet(IEnumerable<string> templates)
    {
        Templates = [.. templates.Select(Template.Parse)];
        Attributes = [.. Templates.SelectMany(template => template.Atoms).Select(atom => atom.Attribute).Distinct()];
        _atoms =
        [
            .. Templates.Select(t =>
                t.Atoms.Select(atom => (Array.IndexOf(Attributes, atom.Attribute), atom.From, atom.To)).ToArray()
            ),
        ];
        _all = [.. Enumerable.Range(0, _atoms.Length)];
        Reach = _atoms.SelectMany(atoms => atoms).Select(atom => Math.Max(-atom.From, atom.To)).DefaultIfEmpty().Max();
        MaxKeys = Templates.Sum(template => template.Size);
    }

    public IReadOnlyList<Template> Templates { get; }

    /// <summary>The attributes that the templates read, in the order of the columns of a table of values.</summary>
    public string[] Attributes { get; }

    /// <summary>The largest offset, in either direction.</summary>
    public int Reach { get; }

    public int MaxKeys { get; }

    /// <summary>
    /// Writes the distinct keys of one event and returns their number. <paramref name="values"/> has a row for each position and
    /// must cover <see cref="Reach"/> rows on each side of the focus. <paramref name="only"/> picks some templates by their index.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Extract(ReadOnlySpan<ulong> values, Focus focus, Span<ulong> keys, int[]? only = null)
    {
        int count = 0;
        foreach (int template in only ?? _all)
        {
            count = Expand(_atoms[template], Seed(template), values, focus, keys, count);
        }

        return count;
    }

    /// <summary>The keys of <see cref="Extract"/> with their names, given the hash and text at a position and column.</summary>
    public IEnumerable<(ulong Key, string Name)> Describe(Focus focus, Func<int, int, (ulong Hash, string Text)> valueAt) =>
        Templates
            .Index()
            .SelectMany(template =>
                template.Item.Atoms.Aggregate(Enumerable.Repeat((Key: Seed(template.Index), Name: ""), 1), (partials, atom) =>
                    from partial in partials
                    from offset in Enumerable.Range(atom.From, atom.To - atom.From + 1)
                    let value = valueAt(focus.PositionOf(offset), Array.IndexOf(Attributes, atom.Attribute))
                    where value.Hash != Absent
                    select (
                        Keys.Combine(partial.Key, value.Hash),
                        $"{partial.Name}{(partial.Name == "" ? "" : " & ")}{atom}={value.Text}"
                    )
                )
            );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Seed(int template) => Keys.Combine(Keys.Bias, (ulong)template);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Expand(
        ReadOnlySpan<(int Column, int From, int To)> atoms,
        ulong key,
        ReadOnlySpan<ulong> values,
        Focus focus,
        Span<ulong> keys,
        int count
    )
    {
        for (; !atoms.IsEmpty && atoms[0].From == atoms[0].To; atoms = atoms[1..])
        {
            ulong value = values[(focus.PositionOf(atoms[0].From) * Attributes.Length) + atoms[0].Column];
            if (value == Absent)
            {
                return count;
            }

            key = Keys.Combine(key, value);
        }

        if (atoms.IsEmpty)
        {
            keys[count] = key;
            return count + 1;
        }

        for (int offset = atoms[0].From, first = count; offset <= atoms[0].To; offset++)
        {
            ulong value = values[(focus.PositionOf(offset) * Attributes.Length) + atoms[0].Column];
            int end = value == Absent ? count : Expand(atoms[1..], Keys.Combine(key, value), values, focus, keys, count);

            // A value that stands twice in a window is still one binary predicate.
            count = end > count && keys[first..count].Contains(keys[count]) ? count : end;
        }

        return count;
    }
}
