namespace MtPrep.Core.Storage;

/// <summary>How a model was made. It names no folder and no time, so the same run gives the same bytes anywhere.</summary>
internal sealed record ModelOrigin(string Version, string Command, string Data, string Settings)
{
    public static ModelPart<ModelOrigin> Part { get; } = new("origin", "record of its origin", "Train it again.", Write, Read);

    private static void Write(PartWriter writer, ModelOrigin origin)
    {
        writer.String(origin.Version);
        writer.String(origin.Command);
        writer.String(origin.Data);
        writer.String(origin.Settings);
    }

    private static ModelOrigin Read(PartReader reader) => new(reader.String(), reader.String(), reader.String(), reader.String());
}
