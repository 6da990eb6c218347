using MtPrep.Core.Storage;
using MtPrep.Corpora.Records;

namespace MtPrep.Pipeline.Reading;

/// <summary>What TMX, XLIFF and PO say of a block's pairs beside their text. A block of other formats has empty lists.</summary>
internal sealed record UnitDetails(long[] UnitNumbers, bool[] MayOmitCount, MarkedPair?[] Marked)
{
    public static void Write(PartWriter writer, IReadOnlyList<TextPair> pairs)
    {
        TextPair[] ofUnits = pairs.Any(pair => pair.UnitNumber > 0 || pair.Marked is not null) ? [.. pairs] : [];
        writer.Array<long>(Array.ConvertAll(ofUnits, pair => pair.UnitNumber));
        writer.Array<bool>(Array.ConvertAll(ofUnits, pair => pair.MayOmitCount));
        writer.List(Array.ConvertAll(ofUnits, MarkedIfReadable), marked =>
        {
            writer.String(marked?.Source ?? "");
            writer.String(marked?.Target ?? "");
        });
    }

    public static UnitDetails Read(PartReader reader)
    {
        MarkedPair? ReadMarked() => new MarkedPair(reader.String(), reader.String()) is not ("", "") and var pair ? pair : null;
        return new(reader.Array<long>(), reader.Array<bool>(), reader.List(ReadMarked));
    }

    public TextPair AddTo(TextPair pair, int index) =>
        UnitNumbers is []
            ? pair
            : pair with
            {
                UnitNumber = UnitNumbers[index],
                MayOmitCount = MayOmitCount[index],
                Marked = Marked[index] is { } marked ? new Lazy<MarkedPair>(marked) : null,
            };

    /// <summary>A segment that lies in an entity has no spelling of its own. Its text is good, and few steps need more.</summary>
    private static MarkedPair? MarkedIfReadable(TextPair pair)
    {
        try
        {
            return pair.Marked?.Value;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
