using MtPrep.Core.Errors;

namespace MtPrep.Documents.Files;

/// <summary>A document is held in memory whole, so one past these limits is refused before it is parsed.</summary>
internal static class DocumentLimits
{
    /// <summary>Of a text format, or of all the parts of a docx file that hold text, once they are unpacked.</summary>
    public const int MostTextBytes = 32 << 20;

    /// <summary>Of a file with its pictures.</summary>
    public const int MostFileBytes = 256 << 20;

    /// <summary>Of elements, lists, quotations or spans in one another.</summary>
    public const int DeepestNesting = 128;

    /// <summary>
    /// Each line, cell or code takes far more memory than its bytes, so a file's size alone does not bound that.
    /// </summary>
    public const int MostParts = 500_000;

    public static void RequireFew(DocumentFile file, int count, string parts)
    {
        if (count > MostParts)
        {
            throw TooMany(file.Name, parts, MostParts);
        }
    }

    public static InputException TooMany(string name, string what, int most) =>
        new($"{name}: has more than {most} {what}, which is the limit. Divide the document.");

    public static InputException TooLarge(string name, string what, int mostBytes) =>
        new($"{name}: {what} is over the limit of {mostBytes >> 20} MiB. Divide the document.");

    public static InputException TooDeep(Location location) =>
        location.Error($"is nested more than {DeepestNesting} deep, which is past the limit. Simplify the markup there.");
}
