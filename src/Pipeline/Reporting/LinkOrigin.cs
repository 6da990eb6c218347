namespace MtPrep.Pipeline.Reporting;

/// <summary>Where the links come from that every figure of a run is measured against.</summary>
/// <param name="Name">Its value in <c>metrics.json</c>.</param>
/// <param name="Caveat">What the summary and the report say of it.</param>
internal sealed record LinkOrigin(string Name, string Caveat)
{
    public static LinkOrigin Automatic { get; } =
        new("automatic", "The figures rest on MtPrep's own automatic links, not on links made by people.");

    /// <summary>We cannot tell who or what made these.</summary>
    public static LinkOrigin Imported { get; } =
        new("imported", "The figures rest on the imported links, and are only as sound as those.");
}
