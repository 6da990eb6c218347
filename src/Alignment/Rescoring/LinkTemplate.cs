namespace MtPrep.Alignment.Rescoring;

/// <summary>A number for each source word and target word of a pair. Outside the pair it is 0.</summary>
internal enum Plane
{
    One,

    /// <summary>The posterior of p(target | source).</summary>
    Forward,
    Reverse,
    LogForward,
    LogReverse,

    /// <summary>t(f|e) / u(f): how much likelier one word makes the other, wherever they stand.</summary>
    LogAssociation,

    /// <summary>The root of the geometric mean of t(f|e) and t(e|f).</summary>
    Translation,
    LogTranslation,

    /// <summary>Likeness of spelling, from 0 to 1.</summary>
    Likeness,

    /// <summary>Twice the distance between the words' relative positions.</summary>
    OffDiagonal,

    /// <summary>The link's probability so far: at first, the geometric mean of the two posteriors.</summary>
    Link,
    LogLink,

    /// <summary>The sum of the links of other words within <see cref="Reading.Reach"/>.</summary>
    LogNearbyLinks,

    /// <summary>The chance that the source word has no other link.</summary>
    SourceOpen,
    TargetOpen,
    BothOpen,

    /// <summary>The chance that the nearest linked word before the source word is linked to the target word.</summary>
    AfterSourceLink,
    BeforeSourceLink,
    AfterTargetLink,
    BeforeTargetLink,

    /// <summary>The sum of the source word's links to the other target words within reach.</summary>
    LinksInRow,

    /// <summary>1 where a link is worth scoring, and otherwise 0.</summary>
    Candidate,
}

/// <summary>A plane's value at an offset from a candidate link.</summary>
internal readonly record struct Reading(Plane Plane, int Source = 0, int Target = 0)
{
    /// <summary>The largest offset.</summary>
    public const int Reach = 3;
}

/// <summary>A real-valued feature of a candidate link: the product of two readings.</summary>
internal readonly record struct LinkTemplate(Reading First, Reading Second)
{
    private static readonly (int Source, int Target)[] Sides = [(-1, 0), (1, 0), (0, -1), (0, 1)];
    private static readonly (int Source, int Target)[] Corners = [(-1, -1), (-1, 1), (1, -1), (1, 1)];

    public static IReadOnlyList<LinkTemplate> Default { get; } =
    [
        // The link itself.
        .. Enum.GetValues<Plane>().Where(plane => plane <= Plane.BothOpen).Select(plane => Of(new(plane))),

        // The links around it.
        .. Sides.Concat(Corners).Select(at => Of(new(Plane.Link, at.Source, at.Target))),
        .. Sides.Select(at => Of(new(Plane.Link, 2 * at.Source, 2 * at.Target))),

        // Whether either direction gives the neighbouring words the same partner.
        .. Sides.Select(at => Of(new(at.Target == 0 ? Plane.Reverse : Plane.Forward, at.Source, at.Target))),

        // Whether the neighbouring words are taken.
        .. Sides.Select(at => Of(new(at.Target == 0 ? Plane.SourceOpen : Plane.TargetOpen, at.Source, at.Target))),

        // A word with no link joins a neighbour's.
        new(new(Plane.AfterSourceLink), new(Plane.SourceOpen)),
        new(new(Plane.BeforeSourceLink), new(Plane.SourceOpen)),
        new(new(Plane.AfterTargetLink), new(Plane.TargetOpen)),
        new(new(Plane.BeforeTargetLink), new(Plane.TargetOpen)),

        // Two such words, beside the two ends of one link.
        .. Corners.Select(at => new LinkTemplate(
            new(at.Source < 0 ? Plane.AfterSourceLink : Plane.BeforeSourceLink, 0, at.Target),
            new(Plane.BothOpen)
        )),

        // The last corner of a block of links.
        .. Corners.Select(at => new LinkTemplate(new(Plane.Link, at.Source, 0), new(Plane.Link, 0, at.Target))),
    ];

    /// <summary>Whether it looks for links around the candidate, which few candidates have in any one place.</summary>
    public bool IsSparse => Second.Plane != Plane.One || First is { Plane: Plane.Link } and not { Source: 0, Target: 0 };

    private static LinkTemplate Of(Reading reading) => new(reading, new Reading(Plane.One));
}
