namespace MtPrep.Documents.Files;

/// <summary>Each line, cell or code takes far more memory than its bytes, so a file's size alone does not bound that.</summary>
internal static class PartLimit
{
    public const int MostParts = 500_000;

    public static void Require(DocumentFile file, int count, string parts)
    {
        if (count > MostParts)
        {
            throw new InputException($"{file.Name}: has more than {MostParts} {parts}, which is the limit. Divide the document.");
        }
    }
}
