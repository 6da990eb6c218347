namespace MtPrep.Corpora.Languages;

/// <summary>Which two of several things are the source and the target, counted from 0.</summary>
internal readonly record struct Sides(int Source, int Target)
{
    public static Sides Straight => new(0, 1);

    public Sides Reversed => new(Target, Source);

    public (T Source, T Target) In<T>(IReadOnlyList<T> items) => (items[Source], items[Target]);
}

/// <summary>
/// The languages that the user asks for, either or both of which may be left open. Decides every file's direction.
/// </summary>
internal sealed record WantedLanguages(LanguageTag? Source, LanguageTag? Target)
{
    private const string Keys = "`source_language` and `target_language`";

    public LanguageTag[] Named => [.. new[] { Source, Target }.OfType<LanguageTag>()];

    public bool Includes(LanguageTag? tag) => tag is not null && Named.Any(tag.Fits);

    /// <summary>
    /// The direction of two sides, of which the file may name one or none. They are reversed only if a language asks for that.
    /// </summary>
    /// <param name="first">The file's own source.</param>
    /// <param name="second">The file's own target.</param>
    /// <param name="place">The file or its line, for a message.</param>
    public Sides Orient(LanguageTag? first, LanguageTag? second, string place)
    {
        int? straight = Agreement(Source, first) + Agreement(Target, second);
        int? reversed = Agreement(Source, second) + Agreement(Target, first);
        if (reversed > (straight ?? 0))
        {
            return Sides.Straight.Reversed;
        }

        return straight is null ? throw Missing([.. new[] { first, second }.OfType<LanguageTag>()], place) : Sides.Straight;
    }

    /// <summary>
    /// Picks two of a file's languages. Its own <paramref name="declaredSource"/> settles what the user leaves open.
    /// </summary>
    public Sides Pick(IReadOnlyList<LanguageTag> tags, LanguageTag? declaredSource, string place)
    {
        int[] all = [.. Enumerable.Range(0, tags.Count)];
        int? declared = declaredSource is null ? null : Closest(declaredSource, tags, all);
        if (tags.Count == 2)
        {
            Sides own = declared == 1 ? Sides.Straight.Reversed : Sides.Straight;
            return Orient(tags[own.Source], tags[own.Target], place) == Sides.Straight ? own : own.Reversed;
        }

        int Require(LanguageTag wanted, int? taken)
        {
            int[] free = [.. all.Where(index => index != taken)];
            int best = Closest(wanted, tags, free) ?? throw Missing(tags, place);
            bool IsRival(int index) =>
                wanted.Closeness(tags[index]) == wanted.Closeness(tags[best]) && tags[index].Script != tags[best].Script;
            return free.Any(IsRival) ? throw Ambiguous(tags, place) : best;
        }

        int OnlyOtherLanguage(int taken) =>
            all.Where(index => tags[index].Code != tags[taken].Code).ToArray() is [int only]
                ? only
                : throw Ambiguous(tags, place);

        int? source = Source is null ? null : Require(Source, taken: null);
        int? target = Target is null ? null : Require(Target, taken: source);
        return (source, target) switch
        {
            (int from, int into) => new Sides(from, into),
            (int from, null) => new Sides(from, OnlyOtherLanguage(from)),
            (null, int into) => new Sides(declared is int from && from != into ? from : OnlyOtherLanguage(into), into),
            _ => throw Ambiguous(tags, place),
        };
    }

    /// <summary>Where both are named: their places among the tags, or null if one is not there.</summary>
    public Sides? FindIn(IReadOnlyList<LanguageTag> tags)
    {
        int[] all = [.. Enumerable.Range(0, tags.Count)];
        return
            Closest(Source!, tags, all) is int source && Closest(Target!, tags, all.Where(index => index != source)) is int target
            ? new Sides(source, target)
            : null;
    }

    public InputException Missing(IReadOnlyCollection<LanguageTag> tags, string place)
    {
        string wanted = string.Join(" and ", Named.AsEnumerable());
        return tags.Count == 1
            ? new($"{place}: names only the language {LanguageTag.List(tags)}, not {wanted}. Give both {Keys} as they are.")
            : new($"{place}: has the languages {LanguageTag.List(tags)}, and no pair with {wanted}. Correct {Keys}.");
    }

    private static InputException Ambiguous(IEnumerable<LanguageTag> tags, string place) =>
        new($"{place}: has the languages {LanguageTag.List(tags)}. Pick two with {Keys}.");

    /// <summary>Null for a conflict, and 0 if either is unknown.</summary>
    private static int? Agreement(LanguageTag? wanted, LanguageTag? found) =>
        wanted is null || found is null ? 0 : wanted.Fits(found) ? wanted.Closeness(found) : null;

    private static int? Closest(LanguageTag wanted, IReadOnlyList<LanguageTag> tags, IEnumerable<int> among) =>
        among.Where(index => wanted.Fits(tags[index])).Cast<int?>().MaxBy(index => wanted.Closeness(tags[index!.Value]));
}
