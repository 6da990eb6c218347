using System.Xml.Linq;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Languages;
using MtPrep.Corpora.Records;

namespace MtPrep.Corpora.Formats.Localization;

/// <summary>Reads XLIFF 1.2 and 2, a pair for each segment.</summary>
internal sealed class XliffPairs(XmlSource xml, FileReading reading)
{
    private readonly UnitLanguages _languages = new(reading);

    /// <summary>The translate attribute is inherited, so each depth remembers its own.</summary>
    private readonly bool[] _isLockedAtDepth = new bool[XmlSource.MaxDepth + 1];

    /// <summary>The direction of the current file element; null if it is in other languages.</summary>
    private Sides? _sides = Sides.Straight;

    private string? _unitId;

    /// <summary>That of the unit which is open, if any.</summary>
    private int? _unitDepth;

    public static bool IsUnit(ReadOnlySpan<char> element) => element is "trans-unit" or "unit";

    public IEnumerable<TextPair> Read()
    {
        foreach (string element in xml.Elements(root: "xliff"))
        {
            bool isParentLocked = xml.Depth > 0 && _isLockedAtDepth[xml.Depth - 1];
            _isLockedAtDepth[xml.Depth] = xml.Attribute("translate") is { } translate ? translate == "no" : isParentLocked;
            if (element is "xliff" or "file" && (xml.Attribute("srcLang") ?? xml.Attribute("source-language")) is { } source)
            {
                _sides = SidesOf(source, xml.Attribute("trgLang") ?? xml.Attribute("target-language"));
            }

            NoteUnit(element);
            foreach (TextPair pair in element is "trans-unit" or "segment" ? PairsOfUnit() : [])
            {
                yield return pair;
            }
        }

        _languages.RequireFound();
    }

    private void NoteUnit(string element)
    {
        _unitDepth = xml.Depth > _unitDepth ? _unitDepth : null;
        _unitId = IsUnit(element) ? xml.Attribute("id") : _unitId;
        if (IsUnit(element) && _unitDepth is null)
        {
            _unitDepth = xml.Depth;
            reading.Units.Advance();
        }
    }

    private Sides? SidesOf(string source, string? target)
    {
        if (!string.IsNullOrEmpty(target) && !source.Equals(target, StringComparison.OrdinalIgnoreCase))
        {
            return _languages.Find([source, target], declaredSource: source, xml.Location);
        }

        LanguageTag?[] tags = [LanguageTag.Parse(source), null];
        Sides sides = reading.Wanted.Orient(tags[0], tags[1], $"{xml.Location}");
        if (reading.Languages is (null, null))
        {
            reading.DecideSides(sides.In(tags), sides.In([$"{tags[0]}", "unnamed"]));
        }

        return sides;
    }

    private IEnumerable<TextPair> PairsOfUnit()
    {
        Location location = xml.Location with { Unit = _unitId };
        bool isLocked = _isLockedAtDepth[xml.Depth] || xml.Attribute("restype") == "x-gettext-domain-header";
        XmlUnit unit = xml.Load();
        foreach ((XElement[] original, XElement[] translated) in XliffUnit.Segments(unit.Element))
        {
            string[] texts = [XliffUnit.TextOf(original, xml), XliffUnit.TextOf(translated, xml)];
            if (_sides is not Sides sides)
            {
                reading.PassOver("units in other languages", location);
            }
            else if (string.IsNullOrWhiteSpace(texts[1]))
            {
                reading.PassOver("untranslated units", location);
            }
            else if (isLocked)
            {
                reading.PassOver("units that are not for translation", location);
            }
            else
            {
                (string source, string target) = sides.In(texts);
                (XElement[] sourceSide, XElement[] targetSide) = sides.In([original, translated]);
                yield return new TextPair(source, target, location)
                {
                    Marked = unit.Marked(sourceSide, targetSide),
                    UnitNumber = _unitDepth is null ? 0 : reading.Units.Current,
                };
            }
        }
    }
}
