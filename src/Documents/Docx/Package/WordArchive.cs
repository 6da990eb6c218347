using System.IO.Compression;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Containers;
using MtPrep.Documents.Files;
using CheckedEntry = MtPrep.Corpora.Containers.ZipFile.CheckedEntry;

namespace MtPrep.Documents.Docx.Package;

/// <summary>The zip archive that a docx file is. Its members are streamed, and their names are never used as paths.</summary>
internal sealed class WordArchive
{
    private const string Remedy = "Save it as docx from Word or LibreOffice";

    private static readonly Damage Damage = new("Word document", Remedy, words: "supported");

    /// <summary>The date that Word gives every member.</summary>
    private static readonly DateTimeOffset NoDate = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly DocumentFile _file;

    /// <summary>Unpacks every member once, so that damage is found before anything is translated.</summary>
    public WordArchive(DocumentFile file)
    {
        _file = file;
        CheckBytes(file.Bytes, file.Name);
        Members = Damage.Guard(file.Name, () => new ZipArchive(new MemoryStream(file.Bytes)).Entries);
        CheckMembers();
        foreach (ZipArchiveEntry member in Members)
        {
            CopyTo(member, Stream.Null);
        }
    }

    public IReadOnlyList<ZipArchiveEntry> Members { get; }

    public static InputException NotWord(string name, string what) => new($"{name}: is {what}. {Remedy}.");

    public Stream Open(ZipArchiveEntry member) =>
        Damage.Guard(_file.Name, () => new CheckedEntry(member, $"{_file.Name}/{Excerpt.Printable(member.FullName)}"));

    /// <summary>The archive with its members in the same order, and some of them written anew.</summary>
    public byte[] With(IReadOnlyDictionary<ZipArchiveEntry, Action<Stream>> writers)
    {
        // With room to grow, since doubling would hold the pictures yet again.
        var packed = new MemoryStream(_file.Bytes.Length + (_file.Bytes.Length / 8));
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (ZipArchiveEntry member in Members)
            {
                Action<Stream>? write = writers.GetValueOrDefault(member);
                bool shrinks = write is not null || member.CompressedLength < member.Length * 0.95;
                ZipArchiveEntry copy = zip.CreateEntry(
                    member.FullName,
                    shrinks ? CompressionLevel.Optimal : CompressionLevel.NoCompression
                );
                copy.LastWriteTime = NoDate;
                using Stream content = copy.Open();
                (write ?? (stream => CopyTo(member, stream)))(content);
            }
        }

        return packed.ToArray();
    }

    private static void CheckBytes(ReadOnlySpan<byte> bytes, string name)
    {
        if (bytes.Length > DocxLimits.MostFileBytes)
        {
            throw DocumentLimits.TooLarge(name, "the file with its pictures", DocxLimits.MostFileBytes);
        }

        // Word wraps an encrypted docx file in the container of its old format, as a stream of this name.
        bool isOldContainer = bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];
        if (isOldContainer && bytes.IndexOf("E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k\0a\0g\0e\0"u8) >= 0)
        {
            throw Encrypted(name);
        }

        if (!bytes.StartsWith("PK"u8))
        {
            throw NotWord(
                name,
                isOldContainer ? "in the old .doc format, whatever its name"
                    : bytes.StartsWith(@"{\rtf"u8) ? "RTF, whatever its name"
                    : bytes.IsEmpty ? "empty"
                    : "not a zip archive, as a docx file is"
            );
        }

        // The library lists all members at once, so their signatures are counted first.
        if (bytes.Count("PK\x01\x02"u8) > DocxLimits.MostMembers)
        {
            throw DocumentLimits.TooMany(name, "members in its archive", DocxLimits.MostMembers);
        }
    }

    private static InputException Encrypted(string name) => new($"{name}: is encrypted. Save a copy without the password.");

    private void CheckMembers()
    {
        if (Members.Any(member => member.IsEncrypted))
        {
            throw Encrypted(_file.Name);
        }

        if (Members.Sum(member => (double)(ulong)member.Length) > DocxLimits.MostUnpackedBytes)
        {
            throw DocumentLimits.TooLarge(_file.Name, "its unpacked size", DocxLimits.MostUnpackedBytes);
        }

        bool overlap = Members.Sum(member => (double)(ulong)member.CompressedLength) > _file.Bytes.Length;
        if (overlap || Members.Any(member => member.FullName == ""))
        {
            throw Damage.Error(_file.Name, new InvalidDataException());
        }
    }

    /// <summary>The limits rest on the sizes that members declare, so those must be true.</summary>
    private void CopyTo(ZipArchiveEntry member, Stream destination)
    {
        using Stream content = Open(member);
        Span<byte> buffer = stackalloc byte[16 * 1024];
        long left = member.Length;
        for (int count; (count = content.Read(buffer)) > 0; destination.Write(buffer[..count]))
        {
            left = left >= count ? left - count : throw Damage.Error(_file.Name, new InvalidDataException());
        }
    }
}
