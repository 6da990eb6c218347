using System.Xml.Linq;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Formats;
using MtPrep.Corpora.Formats.Localization;
using MtPrep.Corpora.Languages;
using MtPrep.Corpora.Records;
using MtPrep.Corpora.Streams;

namespace MtPrep.Corpora.Terms;

/// <summary>
/// The entries of TBX, in the editions of 2008 and 2019. Unless the user names it, the source is the root's language.
/// </summary>
internal static class TbxEntries
{
    private static readonly string[] Discouraged = ["deprecated", "superseded", "notRecommended", "obsolete", "forbidden"];

    /// <summary>Each of a concept's source terms has all of its translations that are not discouraged.</summary>
    public static IEnumerable<TermEntry> Read(PeekableStream text, FileReading reading)
    {
        var languages = new UnitLanguages(reading);
        foreach (Concept concept in Concepts(text))
        {
            Sides? sides = languages.Find(concept.Codes, concept.FileLanguage, concept.Location);
            TermEntry[] entries = sides is (int source, int target) ? concept.Entries(source, concept.Usable(target)) : [];
            if (entries is [] or [{ Targets: [] }, ..])
            {
                reading.PassOver("entries that lack a term in one of the two languages", concept.Location);
                continue;
            }

            foreach (TermEntry entry in entries)
            {
                yield return entry;
            }
        }

        languages.RequireFound();
    }

    public static IEnumerable<TermEntry> ReadSources(PeekableStream text, FileReading reading)
    {
        LanguageTag? language = reading.Wanted.Source;
        foreach (Concept concept in Concepts(text))
        {
            language ??= concept.Find(LanguageTag.Parse(concept.FileLanguage)) >= 0
                ? LanguageTag.Parse(concept.FileLanguage)
                : LanguageTag.Parse(concept.Codes.FirstOrDefault());
            TermEntry[] entries = concept.Find(language) is >= 0 and int source ? concept.Entries(source, []) : [];
            if (entries is [])
            {
                reading.PassOver($"entries that lack a term in {language}", concept.Location);
            }

            foreach (TermEntry entry in entries)
            {
                yield return entry;
            }
        }
    }

    private static IEnumerable<Concept> Concepts(PeekableStream text)
    {
        bool isOf2019 = PairFile.FirstFilledLines(text).Any(line => line.Contains("<tbx", StringComparison.Ordinal));
        var xml = new XmlSource(text);
        string? fileLanguage = null;
        foreach (string element in xml.Elements(isOf2019 ? "tbx" : "martif", "A glossary in XML must be TBX."))
        {
            fileLanguage = xml.Depth == 0 ? xml.Attribute("xml:lang") : fileLanguage;
            if (element is "termEntry" or "conceptEntry")
            {
                Location location = xml.Location;
                XElement[] sections = [.. xml.Load().Element.Elements().Where(it => it.Name.LocalName is "langSet" or "langSec")];
                yield return new Concept(xml, sections, fileLanguage, location);
            }
        }
    }

    /// <summary>Whether a note beside the term, such as its <c>administrativeStatus</c>, starts with one of these.</summary>
    private static bool HasStatus(XElement term, params string[] statuses) =>
        XmlSource.Children(term.Parent!, "termNote")
            .Where(note => note.Attribute("type")?.Value is "administrativeStatus" or "normativeAuthorization")
            .Any(note => statuses.Any(status => note.Value.TrimStart().StartsWith(status, StringComparison.Ordinal)));

    /// <summary>It has a section of terms for each language.</summary>
    private sealed record Concept(XmlSource Xml, XElement[] Sections, string? FileLanguage, Location Location)
    {
        public string[] Codes => Array.ConvertAll(Sections, section => section.Attribute(XNamespace.Xml + "lang")?.Value ?? "");

        public int Find(LanguageTag? language) =>
            Array.FindIndex(Codes, code => LanguageTag.Parse(code) is { } tag && language?.Fits(tag) == true);

        public TermEntry[] Entries(int section, string[] targets) =>
            [.. TermsIn(section).Select(term => TermEntry.Of(TextOf(term), targets, Location)).Where(it => it.Source != "")];

        /// <summary>The preferred first.</summary>
        public string[] Usable(int section) =>
        [
            .. TermsIn(section).Where(term => !HasStatus(term, Discouraged))
                .OrderByDescending(term => HasStatus(term, "preferred")).Select(TextOf),
        ];

        private IEnumerable<XElement> TermsIn(int section) =>
            Sections[section].Descendants().Where(element => element.Name.LocalName == "term");

        private string TextOf(XElement term) => Xml.TextOf(term, _ => null);
    }
}
