using MtPrep.Core.Workers;

namespace MtPrep.Documents.Files;

/// <summary>What a format is given to read.</summary>
/// <param name="Name">For messages.</param>
/// <param name="Bytes">The whole file.</param>
/// <param name="Monitor">Hears of anything that is left out or changed.</param>
internal sealed record DocumentFile(string Name, byte[] Bytes, IMonitor Monitor)
{
    /// <summary>The encoding that the user named.</summary>
    public string? Encoding { get; init; }

    /// <summary>A tag such as <c>es</c> or <c>pt-BR</c>. If the user gave one, a document that declares its language gets it.</summary>
    public string? TargetLanguage { get; init; }
}
