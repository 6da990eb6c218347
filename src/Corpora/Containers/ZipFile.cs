using System.IO.Compression;
using System.IO.Hashing;
using MtPrep.Corpora.Streams;

namespace MtPrep.Corpora.Containers;

internal sealed class ZipFile(UnpackedFile file) : Archive(file)
{
    protected override IEnumerable<Member?> Entries()
    {
        using FileStream bytes = File.OpenSeekable();
        using var zip = new ZipArchive(bytes);
        foreach ((int index, ZipArchiveEntry entry) in zip.Entries.Index())
        {
            if (entry.IsEncrypted)
            {
                throw new InputException($"{File.Name}: is locked with a password. Unpack it first.");
            }

            string name = entry.FullName.Replace('\\', '/');
            yield return name.EndsWith('/') ? null : new Member(name, entry.Length, index);
        }
    }

    protected override Stream OpenStream(Member member)
    {
        var zip = new ZipArchive(File.OpenSeekable());
        try
        {
            var data = new CheckedEntry(zip.Entries[member.Index], File.Name) { Limit = File.Limit };
            return new PeekableStream(data, File.Name, canPause: false) { Origin = zip };
        }
        catch (InvalidDataException error)
        {
            zip.Dispose();
            throw new InputException($"{File.Name}: {error.Message} Unpack it with another program.", error);
        }
    }

    /// <summary>.NET does not compare an entry with its checksum.</summary>
    private sealed class CheckedEntry(ZipArchiveEntry entry, string name) : UnpackingStream(entry.Open(), name)
    {
        private readonly Crc32 _checksum = new();

        protected override int Unpack(Span<byte> buffer)
        {
            int count = base.Unpack(buffer);
            _checksum.Append(buffer[..count]);
            return count > 0 || _checksum.GetCurrentHashAsUInt32() == entry.Crc32 ? count : throw new InvalidDataException();
        }
    }
}
