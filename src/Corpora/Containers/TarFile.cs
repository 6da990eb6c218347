using System.Formats.Tar;
using MtPrep.Corpora.Streams;

namespace MtPrep.Corpora.Containers;

/// <summary>A tar file has no index, so it is read once to list its members, and again for each that is opened.</summary>
internal sealed class TarFile(UnpackedFile file) : Archive(file)
{
    protected override IEnumerable<Member?> Entries()
    {
        using Stream bytes = File.OpenAgain();
        using var reader = new TarReader(bytes);
        for (int index = 0; reader.GetNextEntry() is { } entry; index++)
        {
            bool isFile =
                entry.EntryType is TarEntryType.RegularFile or TarEntryType.V7RegularFile or TarEntryType.ContiguousFile;
            string name = entry.Name.StartsWith("./", StringComparison.Ordinal) ? entry.Name["./".Length..] : entry.Name;
            yield return isFile ? new Member(name, entry.Length, index) : null;
        }

        // A compressed file's checksum comes last.
        bytes.CopyTo(Stream.Null);
    }

    protected override Stream OpenStream(Member member)
    {
        var reader = new TarReader(File.OpenAgain());
        for (int index = 0; index < member.Index; index++)
        {
            reader.GetNextEntry();
        }

        var data = new UnpackingStream(reader.GetNextEntry()!.DataStream ?? Stream.Null, File.Name);
        return new PeekableStream(data, File.Name, canPause: false) { Origin = reader };
    }
}
