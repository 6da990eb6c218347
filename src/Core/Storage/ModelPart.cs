namespace MtPrep.Core.Storage;

/// <summary>One kind of content in a model file.</summary>
/// <param name="Name">Its name in the file.</param>
/// <param name="Title">What it is to a user.</param>
/// <param name="Remedy">How to get one, said when a file lacks it.</param>
/// <param name="Write">Gives its bytes.</param>
/// <param name="Read">Reads and checks them.</param>
internal sealed record ModelPart<T>(
    string Name,
    string Title,
    string Remedy,
    Action<PartWriter, T> Write,
    Func<PartReader, T> Read
)
    where T : class;
