using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Languages;

namespace MtPrep.Corpora.Records;

/// <summary>Numbers the translation units of a corpus from 1, through all its files. Those that give no pair count too.</summary>
internal sealed class UnitCounter
{
    public long Current { get; private set; }

    public void Advance() => Current++;
}

/// <summary>The reading of one corpus file: what the user asked for, what is decided about it, and what is passed over.</summary>
internal sealed class FileReading(string name, ReadingOptions options, IMonitor monitor)
{
    private readonly List<string> _decisions = [];
    private readonly OrderedDictionary<string, (Location First, long Count)> _passedOver = [];

    public string Name => name;

    public ReadingOptions Options => options;

    public IMonitor Monitor => monitor;

    /// <summary>Null for a file that is not text, and for a file of one side.</summary>
    public CorpusFormat? Format { get; set; }

    public UnitCounter Units { get; init; } = new();

    public WantedLanguages Wanted =>
        field ??= new(LanguageTag.Parse(options.SourceLanguage), LanguageTag.Parse(options.TargetLanguage));

    /// <summary>The languages of the pairs, as far as the file names them.</summary>
    public (LanguageTag? Source, LanguageTag? Target) Languages { get; private set; }

    public string Decisions => string.Join(", ", _decisions);

    public void Decide(params IEnumerable<string> decisions) => _decisions.AddRange(decisions);

    /// <summary>Each side is described by its <paramref name="places"/>, or else by its language.</summary>
    public void DecideSides((LanguageTag? Source, LanguageTag? Target) languages, (string Source, string Target)? places = null)
    {
        Languages = languages;
        Decide($"source {places?.Source ?? $"{languages.Source}"}", $"target {places?.Target ?? $"{languages.Target}"}");
    }

    public void PassOver(string kind, Location location)
    {
        (Location first, long count) = _passedOver.GetValueOrDefault(kind, (location, 0));
        _passedOver[kind] = (first, count + 1);
    }

    public void ReportPassedOver()
    {
        foreach ((string kind, (Location first, long count)) in _passedOver)
        {
            monitor.Warn($"{first}: passed over {count} {kind}; this is the first.");
        }

        _passedOver.Clear();
    }
}
