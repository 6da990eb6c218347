using System.IO.Enumeration;
using MtPrep.Core.Errors;

namespace MtPrep.Corpora.Containers;

/// <summary>A member's path in its archive, its size when unpacked, and its place among the entries.</summary>
internal sealed record Member(string Name, long Size, int Index);

/// <summary>A zip or tar file. Its members are streamed, and their names are never used as paths.</summary>
internal abstract class Archive(UnpackedFile file)
{
    private const int MostMembers = 100_000;
    private const int MostListed = 20;
    private const string OfficeManifest = "[Content_Types].xml";

    private static readonly string[] NoteNames = ["readme", "license", "licence", "copying", "notice", "changelog", "citation"];

    /// <summary>The files, in the order of their names.</summary>
    public IReadOnlyList<Member> Members => field ??= Damage.InArchive.Guard(File.Name, ListWithinLimits);

    public UnpackedFile File => file;

    /// <summary>The format does not fix the names of a workbook's parts, so one that is named as a sheet will do.</summary>
    public bool IsWorkbook =>
        File.Kind == FileKind.Zip
        && (Has("xl/workbook.xml") || (Has(OfficeManifest) && Members.Any(IsNamedAsSheet)));

    /// <summary>Null if the file is none.</summary>
    public static Archive? In(UnpackedFile file) =>
        file.Kind switch
        {
            FileKind.Zip => new ZipFile(file),
            FileKind.Tar => new TarFile(file),
            _ => null,
        };

    /// <summary>
    /// The members that a name with wildcards picks, with or without their folders. With none, all but notes and hidden files.
    /// </summary>
    public Member[] Pick(string? pattern)
    {
        bool Matches(Member member) =>
            FileSystemName.MatchesSimpleExpression(pattern, member.Name, ignoreCase: false)
            || FileSystemName.MatchesSimpleExpression(pattern, Path.GetFileName(member.Name), ignoreCase: false);

        if (Has(OfficeManifest) || (Has("mimetype") && Has("content.xml")))
        {
            throw new InputException($"{File.Name}: this kind of office document is not supported. Save it as xlsx or CSV.");
        }

        Member[] named = [.. Members.Where(member => member.Name == pattern).TakeLast(1)];
        Member[] picked = named is []
            ? [.. Members.Where(member => IsData(member) && (pattern is null || Matches(member)))]
            : named;
        return picked is []
            ? throw new InputException(
                $"{File.Name}: has no member {(pattern is null ? "to read" : $"'{pattern}'")}. It holds: {List(Members)}."
            )
            : picked;
    }

    public Member PickOne(string? pattern)
    {
        if (IsWorkbook)
        {
            throw new InputException(
                $"{File.Name}: is a workbook, not lines of text. Only a corpus, given as `input`, may be one."
            );
        }

        Member[] picked = Pick(pattern);
        return picked is [var only] ? only : throw Ambiguity(picked);
    }

    public InputException Ambiguity(IReadOnlyList<Member> members, string hint = "") =>
        new(
            $"{File.Name}: has {members.Count} members: {List(members)}. "
                + $"Pick with a path into it, such as '{File.Name}/{members[0].Name}', which may have wildcards.{hint}"
        );

    public UnpackedFile Open(Member member) =>
        File.OpenMember(Damage.InArchive.Guard(File.Name, () => OpenStream(member)), member.Name);

    /// <summary>Each entry in turn, with null for one that is no file.</summary>
    protected abstract IEnumerable<Member?> Entries();

    protected abstract Stream OpenStream(Member member);

    private static bool IsData(Member member)
    {
        string name = FileKinds.PlainName(member.Name);
        bool isHidden = name.StartsWith('.') || member.Name.StartsWith("__MACOSX/", StringComparison.Ordinal);
        bool isNote = NoteNames.Contains(Path.GetFileNameWithoutExtension(name)) && Path.GetExtension(name) is "" or ".txt";
        return !isHidden && !isNote && Path.GetExtension(name) is not (".md" or ".pdf");
    }

    private static bool IsNamedAsSheet(Member member) => FileSystemName.MatchesSimpleExpression("*sheet*.xml", member.Name);

    private static string List(IReadOnlyList<Member> members) =>
        string.Join(", ", members.Take(MostListed).Select(member => Excerpt.Printable(member.Name)).DefaultIfEmpty("nothing"))
        + (members.Count > MostListed ? " and more" : "");

    private bool Has(string name) => Members.Any(member => member.Name == name);

    private List<Member> ListWithinLimits()
    {
        List<Member> members = [];
        long size = 0;
        foreach ((int index, Member? member) in Entries().Index())
        {
            if (index == MostMembers)
            {
                throw new InputException(
                    $"{File.Name}: has more than {MostMembers} members, which is the limit. Unpack it first."
                );
            }

            if (member is not null)
            {
                size = checked(size + member.Size);
                File.Limit.Check(File.Name, size);
                members.Add(member);
            }
        }

        return [.. members.OrderBy(member => member.Name, StringComparer.Ordinal)];
    }
}
