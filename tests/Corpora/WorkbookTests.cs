using static MtPrep.Tests.MadeWorkbook;

namespace MtPrep.Tests;

public sealed class WorkbookTests : IDisposable
{
    private static readonly string Header = Row("en", "fr");

    private static readonly MadeWorkbook Shared = new(Header + "<row><c t='s'><v>1</v></c><c t='s'><v>0</v></c></row>")
    {
        Strings = "<si><t>un chat</t></si><si><t>a cat</t></si>",
    };

    private readonly CorpusFolder _corpora = new();

    internal static Dictionary<string, MadeWorkbook> Valid { get; } =
        new()
        {
            ["renamed strings"] = Shared with { StringsName = "texts.xml" },
            ["a renamed book"] = Shared with { BookName = "main.xml" },
            ["the strict namespaces"] = Shared with { IsStrict = true },
            ["a column without a width"] = Shared with { Columns = "<cols><col min='3' max='16384' hidden='1'/></cols>" },
            ["a far style"] = Shared with { Rows = Shared.Rows + "<row r='1048576'><c r='XFD1048576' s='0'/></row>" },
        };

    public static TheoryData<string> ValidNames => [.. Valid.Keys];

    public void Dispose() => _corpora.Dispose();

    [Theory]
    [MemberData(nameof(ValidNames))]
    public void A_valid_workbook_is_read_however_its_writer_laid_it_out(string name)
    {
        Assert.Equal("a cat=un chat", _corpora.Pairs("c.xlsx", Valid[name].ToBytes()));
        Assert.Empty(_corpora.Heard.Warnings);
    }

    [Theory]
    [InlineData("0.3958333333333333", "hh:mm", "09:30")]
    [InlineData("3.3000000000000003", "General", "3.3")]
    [InlineData("1234567890123450", "General", "1234567890123450")]
    [InlineData("0.15", "0%", "15%")]
    [InlineData("501", "00000", "00501")]
    [InlineData("43891", "d-mmm", "1-Mar")]
    [InlineData("43891.75", "dd/mm/yyyy h:mm AM/PM", "01/03/2020 6:00 PM")]
    [InlineData("1.5", "[h]:mm", "36:00")]
    [InlineData("1250.5", "#,##0.00\\ [$€-40C]", "1,250.50 €")]
    [InlineData("1e30", "yyyy", "1E+30")]
    public void A_number_is_read_as_its_format_shows_it(string value, string format, string shown) =>
        Assert.Equal(
            shown,
            Shown(
                $"<c s='0'><v>{value}</v></c>",
                $"<numFmts><numFmt numFmtId='164' formatCode='{format}'/></numFmts><cellXfs><xf numFmtId='164'/></cellXfs>"
            )
        );

    [Theory]
    [InlineData("<c><v>0.125</v></c>", 10, "12.50%")]
    [InlineData("<c><v>0.75</v></c>", 20, "18:00")]
    [InlineData("<c><v>43891</v></c>", 14, "2020-03-01")]
    [InlineData("<c t='d'><v>2020-03-01T00:00:00</v></c>", 15, "1-Mar-20")]
    [InlineData("<c t='d'><v>09:30:00</v></c>", 20, "9:30")]
    [InlineData("<c t='b'><v>1</v></c>", 0, "TRUE")]
    [InlineData("<c t='str'><f>A1</f><v>007</v></c>", 2, "007")]
    [InlineData("<c t='e'><v>#N/A</v></c>", 0, "")]
    [InlineData("<c t='inlineStr'><is><t>a_x000D_b _x005F_x000D_</t></is></c>", 0, "a b _x000D_")]
    [InlineData("<c t='inlineStr'><is><r><t>a</t></r><r><t> </t></r><r><t>b</t></r><rPh><t>c</t></rPh></is></c>", 0, "a b")]
    public void Each_type_of_cell_is_read_as_a_built_in_format_shows_it(string cell, int format, string shown) =>
        Assert.Equal(shown, Shown(cell, $"<cellXfs><xf numFmtId='{format}'/></cellXfs>"));

    [Fact]
    public void Elements_that_nest_without_end_are_damage()
    {
        string nested = string.Concat(Enumerable.Repeat("<a>", 200_000).Concat(Enumerable.Repeat("</a>", 200_000)));
        byte[] workbook = new MadeWorkbook($"<row><c><v>7{nested}</v></c></row>").ToBytes();
        Assert.Contains("the workbook is damaged", _corpora.Refusal("c.xlsx", workbook));
    }

    [Fact]
    public void Dates_may_count_from_1904() =>
        Assert.Equal(
            "1904-01-02",
            Shown("<c><v>1</v></c>", "<cellXfs><xf numFmtId='14'/></cellXfs>", "<workbookPr date1904='1'/>")
        );

    [Fact]
    public void Missing_rows_and_cells_shift_nothing()
    {
        string rows = $"{Header}<row r='5'><c r='B5' t='str'><v>seul</v></c></row>{Row("two", "deux")}";
        Assert.Equal("=seul¦two=deux", _corpora.Pairs("c.xlsx", new MadeWorkbook(rows).ToBytes()));
        Assert.Contains("c.xlsx/Data:2: passed over 3 empty rows", Assert.Single(_corpora.Heard.Warnings));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1500)]
    public void A_note_beside_the_table_is_no_obstacle(int rowsBefore)
    {
        string rows = Header + string.Concat(Enumerable.Repeat(Row("one", "un"), rowsBefore)) + Row("two", "deux", "check this");
        Assert.EndsWith("one=un¦two=deux", _corpora.Pairs("c.xlsx", new MadeWorkbook(rows).ToBytes()));
    }

    [Theory]
    [InlineData("styles.xml")]
    [InlineData("[Content_Types].xml")]
    [InlineData("_rels/.rels")]
    public void A_workbook_may_lack_a_part_that_holds_no_text_and_may_spell_its_names_as_Windows_does(string missing)
    {
        IEnumerable<(string, byte[])> parts =
            from part in Shared.Parts()
            where !part.Name.EndsWith(missing, StringComparison.Ordinal)
            select (part.Name.Replace('/', '\\').Replace("shared", "Shared"), Packing.Bytes(part.Xml));
        Assert.Equal("a cat=un chat", _corpora.Pairs("c.xlsx", Packing.Zip(parts)));
    }

    [Fact]
    public void A_workbook_that_lacks_a_shared_string_is_damaged() =>
        Assert.Contains("the workbook is damaged", _corpora.Refusal("c.xlsx", (Shared with { Strings = "" }).ToBytes()));

    private string Shown(string cell, string styles, string properties = "")
    {
        var workbook = new MadeWorkbook($"{Header}<row>{Cell("it")}{cell}</row>") { Styles = styles, Properties = properties };
        return _corpora.Pairs("c.xlsx", workbook.ToBytes())["it=".Length..];
    }
}
