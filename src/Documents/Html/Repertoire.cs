using System.Text;
using MtPrep.Documents.Files;

namespace MtPrep.Documents.Html;

/// <summary>The characters that a document's encoding has. It remembers them, since each miss costs an exception.</summary>
internal sealed class Repertoire(DocumentText text)
{
    private readonly Dictionary<Rune, bool> _known = [];

    public bool Has(Rune rune) =>
        rune.IsAscii || (_known.TryGetValue(rune, out bool has) ? has : _known[rune] = text.CanEncode(rune.ToString()));
}
