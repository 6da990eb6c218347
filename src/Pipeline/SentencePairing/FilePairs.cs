using MtPrep.Core.Workers;
using MtPrep.Corpora.Languages;
using MtPrep.Documents;

namespace MtPrep.Pipeline.SentencePairing;

/// <summary>The paths of a document and of its translation.</summary>
internal sealed record FilePair(string Source, string Target);

/// <summary>The files, globs or folders of one side, and its language if the user has named it.</summary>
internal sealed record SidePaths(IReadOnlyList<string> Patterns, string? Language);

/// <summary>Which file translates which. A language is the user's, or else that of the paths, as BCP 47 spells it.</summary>
internal sealed record FilePairs(FilePair[] All, string? SourceLanguage, string? TargetLanguage)
{
    public IEnumerable<string> Paths => All.SelectMany(pair => new[] { pair.Source, pair.Target });

    /// <summary>Equal numbers of files pair in order. Those that folders or globs stand for pair by name.</summary>
    public static FilePairs Find(SidePaths source, SidePaths target, PairingOptions options, IMonitor monitor)
    {
        LanguageTag?[] named = [LanguageTag.Parse(source.Language), LanguageTag.Parse(target.Language)];
        FoundFile[] sources = FoundFile.AllIn(source.Patterns, named);
        FoundFile[] targets = FoundFile.AllIn(target.Patterns, named);
        bool areListed = sources.Select(file => file.Path).SequenceEqual(source.Patterns)
            && targets.Select(file => file.Path).SequenceEqual(target.Patterns);
        bool mayBeInOrder = sources.Length == targets.Length && !sources.Concat(targets).Any(file => file.IsInFolder);

        LanguageTag? from = named[0] ?? NameMatcher.LanguageOf(Readable(sources, options), Readable(targets, options));
        LanguageTag? into = named[1] ?? NameMatcher.LanguageOf(Readable(targets, options), Readable(sources, options));
        var matcher = new NameMatcher(from, into);
        (FoundFile Source, FoundFile Target)[] pairs = [.. sources.Zip(targets)];
        if (!(areListed && mayBeInOrder))
        {
            (FoundFile[] ownSources, FoundFile[] ownTargets) = matcher.Separate(sources, targets);
            ownSources = NameMatcher.WithoutOtherLanguages(ownSources, from);
            ownTargets = NameMatcher.WithoutOtherLanguages(ownTargets, into);
            (FoundFile, FoundFile)[] byName = matcher.Match(Readable(ownSources, options), Readable(ownTargets, options));
            if (byName is not [] || !mayBeInOrder || ownTargets is [])
            {
                pairs =
                    byName is [] ? throw NoneMatch(source, target, isOneFolder: ownTargets is [] && targets is not []) : byName;
                int all = sources.Concat(targets).DistinctBy(file => file.RealPath).Count();
                ReportUnused([.. ownSources, .. ownTargets], pairs, all, options, monitor);
            }
        }

        bool differByLanguage = matcher.Match([pairs[0].Source], [pairs[0].Target]) is not [];
        string? Tag(string? given, LanguageTag? language, FoundFile file) =>
            given is not null ? language?.Standard ?? given
            : file.Marks.Any(mark => language?.Fits(mark.Language) == true && (differByLanguage || mark.IsSetApartIn(file.Path)))
                ? language!.Standard
                : null;

        return new FilePairs(
            [.. pairs.Select(pair => new FilePair(pair.Source.Path, pair.Target.Path))],
            Tag(source.Language, from, pairs[0].Source),
            Tag(target.Language, into, pairs[0].Target)
        );
    }

    /// <summary>A file that the user has named counts whatever its format, so that its fault is reported.</summary>
    private static FoundFile[] Readable(FoundFile[] files, PairingOptions options) =>
        [.. files.Where(file => !file.IsInFolder || SentenceReader.CanRead(file.Path, options))];

    private static InputException NoneMatch(SidePaths source, SidePaths target, bool isOneFolder) =>
        new(isOneFolder
            ? $"{source.Patterns[0]}: holds both sides. Tell its files apart with `source_language` and `target_language`."
            : $"{source.Patterns[0]}: no document has a namesake in {target.Patterns[0]}. List the same number of files on each "
                + "side, in order, or name the languages with `source_language` and `target_language`. "
                + "For text with other extensions, add `input_format` or `presplit`.");

    private static void ReportUnused(
        FoundFile[] candidates, (FoundFile Source, FoundFile Target)[] pairs, int all, PairingOptions options, IMonitor monitor)
    {
        int others = all - (2 * pairs.Length);
        foreach (FoundFile file in candidates.Except(pairs.SelectMany(pair => new[] { pair.Source, pair.Target })))
        {
            string? problem = Readable([file], options) is not [] ? "has no partner, and is left out."
                : DocumentFormats.Find(file.Path) is not null || DocumentFormats.IsUnsupportedDocument(file.Path)
                    ? $"is left out: it {SentenceReader.WhyNot(file.Path)}"
                    : null;
            if (problem is not null)
            {
                monitor.Warn($"{file.Path}: {problem}");
                others--;
            }
        }

        if (others > 0)
        {
            monitor.Note($"Files left out as they are in other languages, or are no documents: {others}.");
        }
    }
}
