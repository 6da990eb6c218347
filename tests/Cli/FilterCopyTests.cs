using System.IO.Compression;
using System.Text;

namespace MtPrep.Tests;

/// <summary>TMX, XLIFF and PO come back as they came. The files are model-written, and what must go is in ⟦ ⟧.</summary>
public sealed class FilterCopyTests : IDisposable
{
    private const string Copy = "The committee has not yet presented its report to the members of the council.";

    private const string Tmx = $$"""
        <?xml version="1.0" encoding="ENCODING"?>
        <!DOCTYPE tmx SYSTEM "tmx14.dtd" [ <!ENTITY bank 'la banque'> <!-- it's no <tu> --> ]>
        <tmx version='1.4'>
          <header srclang="en" note="a > b"><prop type="x-owner">Été &amp; co</prop></header>
          <body>
            <!-- <tu> in a comment -->
            <tu tuid = '1' ><note><![CDATA[</tu>]]></note><prop type="x-id">&#233;</prop>
              <tuv xml:lang="en"><seg>Open <bpt i="1">&lt;b></bpt>the file<ept i="1">&lt;/b></ept> <ph>{0}</ph></seg></tuv>
              <tuv xml:lang="fr"><seg>Ouvrez <bpt i="1">&lt;b></bpt>le fichier<ept i="1">&lt;/b></ept> <ph>{0}</ph></seg></tuv>
            </tu >⟦
            <tu><tuv xml:lang="en"><seg>{{Copy}}</seg></tuv><tuv xml:lang="fr"><seg>{{Copy}}</seg></tuv></tu>⟧
            <tu><tuv xml:lang="en"><seg>No French yet</seg></tuv></tu><tu/>
            <tu><tuv xml:lang="en"><seg>the bank</seg></tuv><tuv xml:lang="fr"><seg>&bank;</seg></tuv></tu>⟦<tu>
            <tuv xml:lang="en"><seg>The bank!</seg></tuv><tuv xml:lang="fr"><seg>La banque !</seg></tuv></tu>⟧
          </body>
        </tmx>
        """;

    private const string Xliff1 = $"""
        <?xml version="1.0" encoding="ENCODING"?>
        <xliff version="1.2"><file source-language="en" target-language="fr"><body><group id="g">⟦
          <trans-unit id="1"><source>The rate. {Copy}</source>
            <seg-source><mrk mtype="seg" mid="1">The rate.</mrk> <mrk mtype="seg" mid="2">{Copy}</mrk></seg-source>
            <target><mrk mtype="seg" mid="1">Le taux.</mrk> <mrk mtype="seg" mid="2">{Copy}</mrk></target>
          </trans-unit>⟧
          <trans-unit id="2"><source>Not translated</source></trans-unit></group>
          <trans-unit id="3"><source>The <g id="1">school</g></source><target>L'<g id="1">école</g></target>
          <note>é</note></trans-unit>
        </body></file></xliff>

        """;

    private const string Xliff2 = $"""
        <?xml version="1.0" encoding="ENCODING"?>
        <x:xliff xmlns:x="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="en" trgLang="fr"><x:file id="f">
          <x:unit id="1">
            <x:segment><x:source>The school.</x:source><x:target>L'école.</x:target></x:segment>
            <x:segment><x:source>The school.</x:source><x:target>L'école.</x:target></x:segment>
          </x:unit>⟦
          <x:unit id="2">
            <x:segment><x:source>{Copy}</x:source><x:target>{Copy}</x:target></x:segment>
            <x:segment><x:source>The rate.</x:source><x:target>Le taux.</x:target></x:segment>
          </x:unit>⟧
        </x:file></x:xliff>
        """;

    private const string Po = $"""
        # A catalogue.
        msgid ""
        msgstr ""
        "Language: fr\n"
        "Content-Type: text/plain; charset=ENCODING\n"
        "Plural-Forms: nplurals=3; plural=n==1 ? 0 : n<5 ? 1 : 2;\n"

        #. Two forms are the same.
        msgid "%d school"
        msgid_plural "%d schools"
        msgstr[0] "%d école"
        msgstr[1] "%d écoles"
        msgstr[2] "%d écoles"⟦

        #: main.c:12
        msgid "a report"
        msgid_plural "{Copy}"
        msgstr[0] "un rapport"
        msgstr[1] ""
        "{Copy}"⟧

        #~ msgid "old"
        #~ msgstr "vieux"⟦

        msgctxt "again"
        msgid "%d School"
        msgstr "%d École"⟧

        #, fuzzy
        msgid "{Copy}"
        msgstr "{Copy}"

        msgid "not yet"
        msgstr ""

        """;

    private static readonly Dictionary<string, string> Files =
        new() { ["a.tmx"] = Tmx, ["a.xlf"] = Xliff1, ["a.xliff"] = Xliff2, ["a.po"] = Po };

    private readonly Scratch _scratch = new();

    private static string[] Filter => ["filter", "--model", SampleRun.Model, "--threshold", "-99", "--duplicates"];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("a.tmx", "utf-8", "\n")]
    [InlineData("a.tmx", "utf-16", "\r\n")]
    [InlineData("a.xlf", "iso-8859-1", "\r\n")]
    [InlineData("a.xliff", "utf-8", "\r")]
    [InlineData("a.po", "iso-8859-1", "\n")]
    [InlineData("a.po", "utf-8", "\r\n")]
    [InlineData("a.po", "utf-8", "\r")]
    public void Every_byte_stays_but_those_of_the_dropped_units(string name, string encodingName, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        byte[] Saved(string text) =>
            [.. encoding.Preamble, .. encoding.GetBytes(text.Replace("ENCODING", encodingName).ReplaceLineEndings(lineEnd))];

        _scratch.Run([.. Filter, "-i", _scratch.Write(name, Saved(Whole(Files[name]))), "-o", $"out-{name}"]).Succeeded();

        Assert.Equal(Saved(Kept(Files[name])), File.ReadAllBytes(_scratch[$"out-{name}"]));
    }

    [Fact]
    public void A_sound_pair_that_goes_with_its_unit_is_among_the_rejects()
    {
        Outcome outcome = _scratch.Run([.. Filter, "-i", Save("a.po"), "-o", "out.po", "--rejects", "rejects.tsv"]).Succeeded();

        Assert.Equal(
            ["in-dropped-unit", "untranslated", "duplicate"],
            File.ReadLines(_scratch["rejects.tsv"]).Select(line => line.Split('\t')[2]));
        Assert.Contains("Kept 3 of 6 pairs", outcome.Errors);
    }

    [Fact]
    public void Standard_input_is_copied_to_a_compressed_file_or_to_standard_output()
    {
        string tmx = Tmx.Replace("ENCODING", "utf-8");
        _scratch.Pipe(Whole(tmx), [.. Filter, "-o", "out.tmx.gz"]).Succeeded();
        using var unpacked = new StreamReader(new GZipStream(File.OpenRead(_scratch["out.tmx.gz"]), CompressionMode.Decompress));

        Assert.Equal(Kept(tmx), unpacked.ReadToEnd());
        Assert.Equal(Kept(tmx), _scratch.Pipe(Whole(tmx), [.. Filter, "--output-format", "tmx"]).Succeeded().Output);
    }

    [Theory]
    [InlineData("big.tmx")]
    [InlineData("big.po")]
    public void A_file_of_many_buffers_keeps_its_place_and_an_encoding_that_shows_late(string name)
    {
        string UnitOf(string source, string target) =>
            name == "big.po"
                ? $"\n\n# é\nmsgid \"{source}\"\nmsgstr \"\"\n\"{target}\""
                : $"\n<tu><!--é--><tuv lang='en'><seg>{source}</seg></tuv><tuv lang='fr'><seg>{target}</seg></tuv></tu>";
        string units = string.Concat(Enumerable.Range(0, 4000).Select(unit =>
            (unit % 3 == 0 ? $"⟦{UnitOf(Copy, Copy)}⟧" : UnitOf($"school {unit}", $"l'école élémentaire {unit}"))
                .Replace('é', unit < 2000 ? 'e' : 'é')));
        string file = name == "big.po" ? $"# Big.\n#~ {units}\n" : $"<tmx><header srclang='en'/><body>{units}\n</body></tmx>";

        _scratch.Write(name, Encoding.Latin1.GetBytes(Whole(file)));
        _scratch.Run([.. Filter[..^1], "-i", name, "-o", $"out-{name}"]).Succeeded();

        Assert.Equal(Encoding.Latin1.GetBytes(Kept(file)), File.ReadAllBytes(_scratch[$"out-{name}"]));
    }

    [Fact]
    public void The_units_of_further_memories_join_the_first()
    {
        const string Unit = "\n<tu><prop type='x'/><tuv lang='en'><seg>rate</seg></tuv><tuv lang='fr'><seg>taux</seg></tuv></tu>";
        _scratch.Write("b.tmx", Encoding.Unicode.GetBytes($"\uFEFF<tmx><header srclang='en'/><body>{Unit}{Unit}</body></tmx>"));
        _scratch.Run([.. Filter, "-i", Save("a.tmx"), "b.tmx", "-o", "out.tmx"]).Succeeded();

        Assert.Equal(
            Kept(Tmx).Replace("ENCODING", "utf-8").Replace("\n  </body>", $"{Unit}\n  </body>"), _scratch.Read("out.tmx"));
        _scratch.Run([.. Filter, "-i", "b.tmx", "a.tmx", "-o", "out.tmx"]).Failed(1, "a.tmx", "ENTITY bank");
    }

    [Fact]
    public void A_held_out_set_has_the_frame_and_only_its_own_units()
    {
        _scratch.Run([.. Filter, "-i", Save("a.tmx"), "-o", "out.tmx", "--hold-out-test", "1"]).Succeeded();
        (string rest, string test) = (_scratch.Read("out.tmx"), _scratch.Read("out.test.tmx"));

        Assert.NotEqual(rest.Contains("Ouvrez"), test.Contains("Ouvrez"));
        Assert.NotEqual(rest.Contains("&bank;"), test.Contains("&bank;"));
        Assert.True(rest.Contains("No French") && !test.Contains("No French") && test.Contains("x-owner"));
        Assert.Single(_scratch.Run([.. Filter, "-i", "out.test.tmx"]).Lines);
    }

    [Fact]
    public void Units_past_the_limit_are_left_out()
    {
        _scratch.Run([.. Filter, "-i", Save("a.tmx"), "-o", "out.tmx", "--limit", "1"]).Succeeded();

        Assert.EndsWith("</tu >\n  </body>\n</tmx>", _scratch.Read("out.tmx"));
    }

    [Fact]
    public void What_cannot_be_copied_is_refused()
    {
        string unit = "<tu><tuv lang='en'><seg>rate</seg></tuv><tuv lang='fr'><seg>taux</seg></tuv></tu>";
        _scratch.Write("entity.tmx", $"<!DOCTYPE tmx [<!ENTITY unit \"{unit}\">]><tmx><body>&unit;{unit}</body></tmx>");

        _scratch.Run([.. Filter, "-i", "entity.tmx", "-o", "out.tmx"]).Failed(1, "an entity holds a whole unit");
        _scratch.Run([.. Filter, "-i", Save("a.tmx"), "-o", "out.po"]).Failed(2, "copy of one PO input");
        _scratch.Run([.. Filter, "-i", Save("a.xlf"), Save("a.xliff"), "-o", "out.xlf"]).Failed(2, "one such file at a time");
        Assert.Empty(Directory.GetFiles(_scratch.Folder, "out*"));
    }

    private static string Whole(string file) => file.Replace("⟦", "").Replace("⟧", "");

    private static string Kept(string file) => string.Concat(file.Split('⟦', '⟧').Where((_, index) => index % 2 == 0));

    private string Save(string name) => _scratch.Write(name, Whole(Files[name]).Replace("ENCODING", "utf-8"));
}
