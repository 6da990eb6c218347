using MtPrep.Core.Workers;
using MtPrep.Corpora.Languages;

namespace MtPrep.Corpora.Records;

/// <summary>How a file is read, and its languages as far as it names them.</summary>
internal sealed record Announcement(string File, string Decisions, LanguageTag? Source, LanguageTag? Target)
{
    public CorpusFormat? Format { get; init; }

    public static Announcement Of(FileReading reading) =>
        new(reading.Name, reading.Decisions, reading.Languages.Source, reading.Languages.Target) { Format = reading.Format };
}

/// <summary>Tells the user how the files of a corpus are read. One that is read as the one before it needs no line.</summary>
internal sealed class Announcer(IMonitor monitor)
{
    private Announcement? _last;

    public void Announce(Announcement next)
    {
        if (next.Decisions != _last?.Decisions)
        {
            monitor.Note($"{next.File}: read as {next.Decisions}.");
        }

        if (_last is not null && (Differ(_last.Source, next.Source) || Differ(_last.Target, next.Target)))
        {
            monitor.Warn(
                $"{next.File}: has other languages or another direction than {_last.File}. "
                    + "If that is not meant, give `source_language` and `target_language`."
            );
        }

        _last = next;
    }

    private static bool Differ(LanguageTag? a, LanguageTag? b) =>
        a is not null && b is not null && !a.Fits(b with { Region = null });
}
