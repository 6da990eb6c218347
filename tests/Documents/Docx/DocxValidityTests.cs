using System.Xml.Linq;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using MtPrep.Documents.Content;
using MtPrep.Documents.Docx;
using static MtPrep.Tests.MadeDocx;

namespace MtPrep.Tests;

/// <summary>Whatever an engine says, and wherever codes are put, the document is as valid as it was.</summary>
public sealed class DocxValidityTests
{
    private static readonly string[] HostileWords =
        ["word", " ", "</w:t>", "&amp;", "]]>", "\"", "%1", "\uFFFF", "\uD83D", "😀", "שלום עולם", "\u2011", new string('x', 300)];

    [Fact]
    public void A_tangled_document_stays_valid()
    {
        string Deleted(int id, string runs) =>
            $"<w:del w:id='{id}' {Tracked}>{runs.Replace("instrText", "delInstrText")}</w:del>";
        string Changed(int id) => $"<w:b/><w:rPrChange w:id='{id}' {Tracked}><w:rPr/></w:rPrChange>";
        string body =
            P(
                "<w:pPr><w:keepNext/><w:jc w:val='left'/></w:pPr>", R("One "), MarkStart(1), R("two ", Changed(20)),
                R("ls", Courier), MarkStart(2), R(" three", Changed(21)), MarkEnd(1),
                Link(R("four "), MarkEnd(2), R("five", Italic)), Link(R("6")), Control("<w:text/>", R("seven")),
                Field("REF a", R("eight ") + Field("PAGE", R("9"))), R(" ten "), Begin("TOC"), R("a")
            )
            + P(
                R("b"), End(),
                $"<w:ins w:id='10' {Tracked}>{R("more ")}{R("bold", Bold)}{R(" words ")}{Field("PAGE", R("1"))}</w:ins>"
            )
            + P(
                R("c"), Link(R("d"), Begin("DATE")), R("today"), End(), R("e"), Deleted(11, Begin("REF b")), R("f"),
                Deleted(12, End()), R("g")
            )
            + P(R("h"), Begin("REF c"), R("i"), Link(R("j"), End(), R("k")), R("l"), Run("<w:br/>"), R("m"));
        byte[] source = new MadeDocx(body).ToBytes();
        Assert.Empty(Faults(source));
        DocxDocument document = Open(source, language: "ar");
        Assert.All(Enumerable.Range(0, 40), seed => Assert.Empty(Faults(Mangle(document, new Random(seed)))));
    }

    [SlowFact]
    public void Real_documents_stay_valid()
    {
        string[] paths = Directory.GetFiles(Repository.Data("test-documents"), "*.docx", SearchOption.AllDirectories);
        Assert.NotEmpty(paths);
        Assert.All(paths, path =>
        {
            byte[] source = File.ReadAllBytes(path);
            if (Faults(Mangle(Open(source, language: "es"), new Random(1))) is [_, ..] faults)
            {
                Assert.Empty(faults.Except(Faults(source)));
            }
        });
    }

    private static byte[] Mangle(DocxDocument document, Random random) =>
        document.With(content =>
        {
            List<Inline> mangled = [.. Shuffle(new Queue<Inline>(content), random)];
            MoveSingleCodes(mangled, random);
            return mangled.Where(inline => !inline.IsWords).Append(Inline.Words("end"))
                .SelectMany(code => (Inline[])[Inline.Words(string.Concat(random.GetItems(HostileWords, random.Next(3)))), code]);
        });

    /// <summary>Reorders what one span holds, but moves nothing past a boundary.</summary>
    private static List<Inline> Shuffle(Queue<Inline> rest, Random random)
    {
        List<Inline[]> items = [];
        int free = 0;
        while (rest.TryPeek(out Inline next) && next.Kind != InlineKind.Closing)
        {
            Inline[] item = rest.Dequeue().Kind == InlineKind.Opening ? [next, .. Shuffle(rest, random), rest.Dequeue()] : [next];
            bool isFixed = item.Any(inline => inline.Kind == InlineKind.Boundary);
            items.Insert(isFixed ? items.Count : random.Next(free, items.Count + 1), item);
            free = isFixed ? items.Count : free;
        }

        return [.. items.SelectMany(item => item)];
    }

    /// <summary>Into spans and out of them.</summary>
    private static void MoveSingleCodes(List<Inline> content, Random random)
    {
        for (int move = 0; move < 4 * content.Count; move++)
        {
            int from = random.Next(content.Count);
            int to = Math.Clamp(from + random.GetItems([-1, 1], 1)[0], 0, content.Count - 1);
            if (content[from].Kind is InlineKind.Kept or InlineKind.Point && content[to].Kind != InlineKind.Boundary)
            {
                (content[from], content[to]) = (content[to], content[from]);
            }
        }
    }

    private static string[] Faults(byte[] docx)
    {
        using var document = WordprocessingDocument.Open(new MemoryStream(docx), isEditable: false);
        var validator = new OpenXmlValidator(FileFormatVersions.Microsoft365) { MaxNumberOfErrors = 0 };
        using Stream main = document.MainDocumentPart!.GetStream();
        return [.. FaultsOfOrder(XElement.Load(main)), .. validator.Validate(document).Select(error => error.Description)];
    }

    /// <summary>What the validator does not check.</summary>
    private static IEnumerable<string> FaultsOfOrder(XElement root)
    {
        XNamespace w = root.Name.Namespace;
        HashSet<string> ended = [];
        Stack<bool> isInInstruction = [];
        foreach (XElement element in root.Descendants())
        {
            (string name, string? id) = (element.Name.LocalName, element.Attribute(w + "id")?.Value);
            bool isSound = (element.Attribute(w + "fldCharType")?.Value ?? name) switch
            {
                "begin" => Enter(isInstruction: true),
                "separate" => isInInstruction.TryPop(out bool was) && was && Enter(isInstruction: false),
                "end" => isInInstruction.TryPop(out _),
                "instrText" or "delInstrText" => isInInstruction.FirstOrDefault(),
                "t" => !isInInstruction.FirstOrDefault(),
                "hyperlink" =>
                    !element.Ancestors().TakeWhile(above => above.Name != w + "p").Any(above => above.Name == element.Name),
                "bookmarkEnd" or "commentRangeEnd" => ended.Add($"{name[..^3]} {id}"),
                "bookmarkStart" or "commentRangeStart" => !ended.Contains($"{name[..^5]} {id}"),
                _ => true,
            };
            if (!isSound)
            {
                yield return $"{name} {id} is out of place";
            }
        }

        bool Enter(bool isInstruction)
        {
            isInInstruction.Push(isInstruction);
            return true;
        }
    }
}
