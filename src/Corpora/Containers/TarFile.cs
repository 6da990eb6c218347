using System.Formats.Tar;
using MtPrep.Corpora.Streams;

namespace MtPrep.Corpora.Containers;

/// <summary>
/// A tar file has no index, so it is read once to list its members, and again for each of the first few that are opened. For any
/// more it is indexed, which takes an unpacked copy if it is compressed.
/// </summary>
internal sealed class TarFile(UnpackedFile file) : Archive(file)
{
    private const int MostPasses = 4;

    private int _opened;

    /// <summary>In a file that can seek, an entry's data stays readable after the reader has moved on.</summary>
    private TarEntry[] Index => field ??= [.. EntriesOf(new TarReader(File.Own(File.OpenSeekable())))];

    protected override IEnumerable<Member?> Entries()
    {
        using Stream bytes = File.OpenAgain();
        using var reader = new TarReader(bytes);
        foreach ((int index, TarEntry entry) in EntriesOf(reader).Index())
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
        TarReader? pass = ++_opened <= MostPasses ? new TarReader(File.OpenAgain()) : null;
        TarEntry entry = pass is null ? Index[member.Index] : EntriesOf(pass).ElementAt(member.Index);
        var data = new UnpackingStream(entry.DataStream ?? Stream.Null, File.Name);
        return new PeekableStream(data, File.Name, canPause: false) { Origin = pass };
    }

    private static IEnumerable<TarEntry> EntriesOf(TarReader reader)
    {
        while (reader.GetNextEntry() is { } entry)
        {
            yield return entry;
        }
    }
}
