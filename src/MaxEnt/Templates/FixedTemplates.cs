using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Events;

namespace MtPrep.MaxEnt.Templates;

/// <summary>
/// Some templates of a set, for a model that must be fast. They have no windows and at most three atoms, and no value is absent,
/// so a key is one hash of a weighted sum of three values, with no branch. The keys are not those of <see cref="TemplateSet"/>.
/// </summary>
internal sealed class FixedTemplates
{
    private const int MostAtoms = 3;

    private readonly Plan[] _plans;
    private readonly int _columns;

    /// <summary>The templates are read at a <see cref="Focus"/> of this width.</summary>
    public FixedTemplates(TemplateSet set, Range chosen, int focusWidth)
    {
        _columns = set.Attributes.Length;
        Plan PlanOf(Template template, int index)
        {
            Term TermOf(int place)
            {
                if (place >= template.Atoms.Count)
                {
                    return default;
                }

                Atom atom = template.Atoms[place];
                int row = new Focus(0, focusWidth).PositionOf(atom.From);
                int cell = (row * _columns) + Array.IndexOf(set.Attributes, atom.Attribute);
                return new Term(cell, Factor: Keys.Combine(Keys.Bias, (ulong)((index * MostAtoms) + place)) | 1);
            }

            return new Plan(TermOf(0), TermOf(1), TermOf(2));
        }

        _plans = set.Templates.Select(PlanOf).ToArray()[chosen];
    }

    public int Count => _plans.Length;

    public static bool CanHold(TemplateSet set) =>
        set.Templates.All(template => template is { Size: 1, Atoms.Count: <= MostAtoms });

    /// <summary>Writes a key for each template. The values are as for <see cref="TemplateSet.Extract"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Extract(ReadOnlySpan<ulong> values, int focusStart, Span<ulong> keys)
    {
        int row = focusStart * _columns;
        Plan[] plans = _plans;
        for (int template = 0; template < plans.Length; template++)
        {
            ref Plan plan = ref plans[template];
            ulong sum = (values[row + plan.First.Cell] * plan.First.Factor)
                + (values[row + plan.Second.Cell] * plan.Second.Factor)
                + (values[row + plan.Third.Cell] * plan.Third.Factor);
            keys[template] = Keys.Combine(Keys.Bias, sum);
        }
    }

    /// <summary>Where a value lies from the focus's row, and its odd factor. A missing atom has the factor 0.</summary>
    private readonly record struct Term(int Cell, ulong Factor);

    private readonly record struct Plan(Term First, Term Second, Term Third);
}
