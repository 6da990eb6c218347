namespace MtPrep.Documents.Plain;

/// <summary>Neighbouring lines that are laid out together.</summary>
internal interface IBlock
{
    IReadOnlyList<Line> Lines { get; }

    IEnumerable<Passage> Passages { get; }

    /// <summary>Its new lines. Only the passages that change have a translation.</summary>
    IEnumerable<string> LayOut(IReadOnlyDictionary<Passage, string> translations);
}
