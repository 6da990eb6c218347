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

            foreach (TextPair pair in element is "trans-unit" or "segment" ? PairsOfUnit() : [])
            {
                yield return pair;
            }
        }

        _languages.RequireFound();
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
        Location location = xml.Location;
        bool isLocked = _isLockedAtDepth[xml.Depth] || xml.Attribute("restype") == "x-gettext-domain-header";
        foreach ((string source, string target) in new XliffUnit(xml, xml.Load()).Segments())
        {
            if (_sides is not Sides sides)
            {
                reading.PassOver("units in other languages", location);
            }
            else if (string.IsNullOrWhiteSpace(target))
            {
                reading.PassOver("untranslated units", location);
            }
            else if (isLocked)
            {
                reading.PassOver("units that are not for translation", location);
            }
            else
            {
                yield return sides == Sides.Straight ? new(source, target, location) : new TextPair(target, source, location);
            }
        }
    }
}
