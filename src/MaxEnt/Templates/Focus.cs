namespace MtPrep.MaxEnt.Templates;

/// <summary>
/// What an event is about: <paramref name="Width"/> items from <paramref name="Start"/>, or the gap before it when the width is
/// 0. Offset −1 is the item before the focus and +1 the item after it.
/// </summary>
internal readonly record struct Focus(int Start, int Width)
{
    public static Focus Item(int position) => new(position, 1);

    public static Focus GapBefore(int position) => new(position, 0);

    public int PositionOf(int offset) => Start + offset + (offset > 0 ? Width - 1 : 0);
}
