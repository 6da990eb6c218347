using System.IO.Compression;
using System.IO.Hashing;

namespace MtPrep.Corpora.Containers;

internal sealed class ZipFile(UnpackedFile file) : Archive(file)
{
    /// <summary>It stays open, since opening it reads the list of all its members.</summary>
    private ZipArchive Zip => field ??= new ZipArchive(File.Own(File.OpenSeekable()));

    protected override IEnumerable<Member?> Entries()
    {
        foreach ((int index, ZipArchiveEntry entry) in Zip.Entries.Index())
        {
            if (entry.IsEncrypted)
            {
                throw new InputException($"{File.Name}: is locked with a password, which is not supported. Unpack it first.");
            }

            string name = entry.FullName.Replace('\\', '/');
            yield return name.EndsWith('/') ? null : new Member(name, entry.Length, index);
        }
    }

    protected override Stream OpenStream(Member member) =>
        new CheckedEntry(Zip.Entries[member.Index], $"{File.Name}/{member.Name}") { Limit = File.Limit };

    /// <summary>.NET does not compare an entry with its checksum.</summary>
    internal sealed class CheckedEntry(ZipArchiveEntry entry, string name) : UnpackingStream(entry.Open(), name)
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
