namespace MtPrep.Documents.Docx.Package;

/// <summary>With the limits of all documents, these keep a Word document within a gigabyte of memory.</summary>
internal static class DocxLimits
{
    /// <summary>The file is held three times over while its translation is packed.</summary>
    public const int MostFileBytes = 128 << 20;

    /// <summary>Of all members. Pictures are streamed, so this bounds only the time.</summary>
    public const int MostUnpackedBytes = 512 << 20;

    public const int MostMembers = 20_000;

    /// <summary>Tags, attributes and texts, in all the parts that are read.</summary>
    public const int MostNodes = 2_000_000;

    /// <summary>Of one element. Word's root elements have about 40.</summary>
    public const int MostAttributes = 256;

    /// <summary>Each new run repeats its formatting, so a translation could be far larger than its source.</summary>
    public const int MostFormattingBytes = 64 << 20;
}
