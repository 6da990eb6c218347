namespace MtPrep.Tests;

/// <summary>One model-written corpus, as it looks in each format.</summary>
internal static class SavedCorpora
{
    private const string Tmx = """
        <?xml version="1.0" encoding="UTF-8"?>
        <!DOCTYPE tmx SYSTEM "tmx14.dtd" [<!ENTITY no "non">]>
        <tmx version="1.4"><header srclang="en-US"/><body>
          <tu>
            <tuv xml:lang="en-US"><seg>Coffee,<ph>&lt;br/></ph>please.</seg></tuv>
            <tuv xml:lang="fr-CA"><seg>Le <bpt i="1">&lt;b></bpt>caf&#233;<ept i="1">&lt;/b></ept>, s'il
              vous plaît.</seg></tuv>
          </tu>
          <tu><tuv xml:lang="en-US"><seg>Alone</seg></tuv></tu>
          <tu>
            <tuv xml:lang="FR_fr"><note>x</note><seg>Il dit "&no;" ; <hi>elle</hi> <hi>aussi</hi>.</seg></tuv>
            <tuv lang="en"><seg>"No," he says; so does she.</seg></tuv>
          </tu>
          <tu>
            <tuv xml:lang="en-US"><seg><![CDATA[A heart & a soul]]></seg></tuv>
            <tuv xml:lang="fr"><seg>Un cœur &amp; une âme</seg></tuv>
          </tu></body></tmx>

        """;

    private const string Xliff1 = """
        <xliff xmlns="urn:oasis:names:tc:xliff:document:1.2" version="1.2">
        <file source-language="en" target-language="fr-FR"><body>
          <trans-unit id="1">
            <source><g id="1">Coffee</g>, please.</source>
            <target>Le café, s'il vous plaît.</target><alt-trans><target>Non</target></alt-trans>
          </trans-unit>
          <group translate="no"><trans-unit id="2"><source>ACME</source><target>ACME</target></trans-unit></group>
          <trans-unit id="3">
            <source>New</source><target state="needs-translation">New</target>
          </trans-unit><trans-unit id="4"><source>None</source></trans-unit>
          <trans-unit id="5">
            <source>"No," he says; so does she.</source>
            <seg-source><mrk mtype="seg">"No," he says; so does she.</mrk></seg-source>
            <target><mrk mtype="seg">Il dit "non" ;</mrk> <mrk mtype="seg">elle aussi.</mrk></target>
          </trans-unit>
          <trans-unit id="6">
            <source>A heart &amp;<x id="1"/>a soul</source><target>Un cœur &amp; une âme</target>
          </trans-unit></body></file></xliff>

        """;

    private const string Xliff2 = """
        <xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="fr" trgLang="en"><file id="f">
          <unit id="1">
            <segment>
              <source>Le <pc id="1">café</pc>, s'il vous plaît.</source><target>Coffee, please.</target>
            </segment><ignorable><source> </source></ignorable>
            <segment>
              <source>Il dit "non" ; elle aussi.</source>
              <target><sc id="2"/>"No," he says;<ec startRef="2"/> so does she.</target>
            </segment>
          </unit>
          <unit id="2">
            <segment><source>Un cœur <cp hex="26"/> une âme</source><target>A heart &amp; a soul</target></segment>
          </unit></file></xliff>

        """;

    private const string Po = """
        #, fuzzy
        msgid ""
        msgstr "Language: fr_CA\nPlural-Forms: nplurals=2; plural=(n > 1 && n % 9 != 0) ? 1 : 0;\n"

        #, c-format, fuzzy
        msgid "Tea"
        msgstr "Café"

        #, fuzzy
        #~ msgid "Old"
        #~ msgstr "Vieux"
        msgctxt "menu"
        msgid "Coffee, "
        "please."
        msgstr "Le café, s'il\nvous plaît."
        msgid "Empty"
        msgstr ""

        msgid "\"No,\" he says; so does she."
        msgid_plural "A heart & a soul"
        msgstr[0] "Il dit \"non\" ; elle aussi."
        msgstr[1] "Un cœur \x26 une âme"

        """;

    public static (string Source, string Target)[] Pairs { get; } =
    [
        ("Le café, s'il vous plaît.", "Coffee, please."),
        ("Il dit \"non\" ; elle aussi.", "\"No,\" he says; so does she."),
        ("Un cœur & une âme", "A heart & a soul"),
    ];

    public static Dictionary<string, string> Files { get; } =
        new()
        {
            ["bars.txt"] = Lines((fr, en) => $"{fr} ||| {en}"),
            ["bare.tsv"] = Lines((fr, en) => $"{fr}\t{en}"),
            ["quoted.txt"] = "target\tid\tsource\n" + Lines((fr, en) => $"{Quote(en)}\t7\t{Quote(fr)}"),
            ["comma.csv"] = Lines((fr, en) => $"7,{Quote(fr)}, {Quote(en)}"),
            ["titled.csv"] =
                "Export of March;;\n;;\nEnglish;Français;Note\n"
                + Lines((fr, en) => $"{Quote(en)};{Quote(fr.Replace("il vous", "il\nvous"))};ok"),
            ["declared.csv"] = "sep=|\n" + Lines((fr, en) => $"{fr}|{Quote(en)}"),
            ["flat.jsonl"] = Lines((fr, en) => $$"""{"id": 1, "tgt": {{Escape(en)}}, "src": {{Escape(fr)}}}"""),
            ["hub.data"] = Lines((fr, en) => $$"""{"id": "a", "translation": {"en": {{Escape(en)}}, "fr": {{Escape(fr)}}} }"""),
            ["array.json"] =
                "[\n" + Lines((fr, en) => $$"""{"fr": {{Escape(fr)}},{{"\n"}} "en": {{Escape(en)}}, "id": 7},""") + "]\n",
            ["memory.tmx"] = Tmx,
            ["one.xlf"] = Xliff1,
            ["two.xml"] = Xliff2,
            ["fr.po"] = Po,
        };

    private static string Lines(Func<string, string, string> format) =>
        string.Concat(Pairs.Select(pair => format(pair.Source, pair.Target) + "\n"));

    private static string Quote(string text) => $"\"{text.Replace("\"", "\"\"")}\"";

    private static string Escape(string text) => $"\"{text.Replace("\"", "\\\"")}\"";
}
