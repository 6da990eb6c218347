namespace MtPrep.Alignment.Links;

/// <summary>A source word and a target word that translate each other, by position from 0.</summary>
internal readonly record struct Link(int Source, int Target) : IComparable<Link>
{
    public int CompareTo(Link other) => Source != other.Source ? Source.CompareTo(other.Source) : Target.CompareTo(other.Target);
}
