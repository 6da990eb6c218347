using MtPrep.Core.Errors;
using MtPrep.Corpora.Languages;
using MtPrep.Corpora.Records;

namespace MtPrep.Corpora.Formats.Localization;

/// <summary>
/// Finds the two sides in the units of a file, each of which names its own languages. The first that has what the user asks for
/// decides the rest, and later ones are held to that.
/// </summary>
internal sealed class UnitLanguages(FileReading reading)
{
    private const int MostLanguages = 10_000;

    private readonly OrderedDictionary<string, LanguageTag> _seen = [];
    private WantedLanguages? _decided;
    private Location _decidedAt;

    /// <summary>Most units are like the one before.</summary>
    private (string[] Codes, Sides? Sides) _last = ([], null);

    /// <summary>Null for a unit that lacks one of the two.</summary>
    public Sides? Find(string[] codes, string? declaredSource, Location location)
    {
        if (!codes.AsSpan().SequenceEqual(_last.Codes))
        {
            _last = (codes, Find(Array.ConvertAll(codes, code => TagOf(code, location)), declaredSource, location));
        }

        return _last.Sides;
    }

    /// <summary>Call it at the end of the file.</summary>
    public void RequireFound()
    {
        if (_decided is null && _seen.Count > 0 && reading.Wanted.Named is not [])
        {
            throw reading.Wanted.Missing(_seen.Values, reading.Name);
        }
    }

    private LanguageTag TagOf(string code, Location location)
    {
        if (_seen.Count == MostLanguages)
        {
            throw location.Error($"the file names more than {MostLanguages} languages. Correct their codes.");
        }

        return _seen.GetValueOrDefault(code) ?? (_seen[code] = LanguageTag.Parse(code) ?? LanguageTag.Parse("unnamed")!);
    }

    private Sides? Find(LanguageTag[] tags, string? declaredSource, Location location)
    {
        LanguageTag[] wanted = reading.Wanted.Named;
        LanguageTag[] distinct = [.. tags.DistinctBy(tag => tag.Text, StringComparer.OrdinalIgnoreCase)];
        if (!wanted.All(asked => tags.Any(asked.Fits)) || (_decided is null && distinct.Length < 2))
        {
            return null;
        }

        _decided ??= Decide(distinct, LanguageTag.Parse(declaredSource), location);
        Sides? sides = _decided.FindIn(tags);
        if ((wanted is [] || sides is null) && tags.FirstOrDefault(tag => !_decided.Includes(tag)) is { } other)
        {
            throw location.Error(
                $"has {other}, and line {_decidedAt.Line} made this a file of {_decided.Source} and {_decided.Target}. "
                    + "Pick two with `source_language` and `target_language`."
            );
        }

        return sides;
    }

    private WantedLanguages Decide(LanguageTag[] tags, LanguageTag? declaredSource, Location location)
    {
        (LanguageTag source, LanguageTag target) = reading.Wanted.Pick(tags, declaredSource, $"{location}").In(tags);
        reading.DecideSides((source, target));
        _decidedAt = location;

        // Other units may give another region, which counts only if it was asked for or tells the sides apart.
        LanguageTag Widen(LanguageTag tag, LanguageTag? asked) =>
            source.Code == target.Code ? tag : tag with { Region = asked?.Region };
        return new WantedLanguages(Widen(source, reading.Wanted.Source), Widen(target, reading.Wanted.Target));
    }
}
