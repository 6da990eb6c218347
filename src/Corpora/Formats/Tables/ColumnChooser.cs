using System.Globalization;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Languages;
using MtPrep.Corpora.Records;

namespace MtPrep.Corpora.Formats.Tables;

/// <summary>
/// Picks the source and target among the columns of a table of any format, by their names and by what they hold.
/// </summary>
internal sealed class ColumnChooser
{
    /// <summary>How many rows show what the columns hold.</summary>
    public const int SampleRows = 100;

    /// <summary>A side may well start with a number or two.</summary>
    private const int RowsToDoubtSide = 3;

    private readonly string[] _names;
    private readonly IReadOnlyList<TableRow> _sample;
    private readonly FileReading _reading;
    private readonly Location _location;
    private readonly int[] _columns;
    private readonly Heading[] _headings;

    /// <summary>
    /// The <paramref name="names"/> may be empty. The first row of the <paramref name="sample"/> sets the width.
    /// </summary>
    public ColumnChooser(string[] names, IReadOnlyList<TableRow> sample, FileReading reading)
    {
        _names = names;
        _sample = sample;
        _reading = reading;
        _location = sample[0].Location;
        _columns = [.. Enumerable.Range(0, Math.Max(names.Length, sample[0].Cells.Length))];
        _headings = [.. _columns.Select(column => column < names.Length ? Heading.Parse(names[column], Wanted) : Heading.None)];
    }

    public int Width => _columns.Length;

    /// <summary>The columns that <see cref="Choose"/> left out only because the sample has no letters in them.</summary>
    public int[] Textless { get; private set; } = [];

    private WantedLanguages Wanted => _reading.Wanted;

    public Sides Choose()
    {
        Sides sides = _reading.Options.ColumnNames is [string source, string target]
            ? ByChoice(source, target)
            : WithText(ByEvidence());
        _reading.DecideSides(
            (CertainLanguage(sides.Source), CertainLanguage(sides.Target)),
            (Describe(sides.Source), Describe(sides.Target))
        );
        return sides;
    }

    private Sides ByChoice(string source, string target)
    {
        var sides = new Sides(Find(source), Find(target));
        return sides.Source != sides.Target && Orient(sides) == sides
            ? sides
            : throw _location.Error(
                $"`columns` makes {Describe(sides.Source)} the source and {Describe(sides.Target)} the target. "
                    + "Give two different columns, in the order of `source_language` and `target_language`."
            );
    }

    private Sides ByEvidence()
    {
        int[] candidates = Candidates();
        int[] named = [.. candidates.Where(column => CertainLanguage(column) is not null)];
        if (named.Length > 1)
        {
            return ByLanguage(named);
        }

        if ((WithRole(Role.Source, candidates), WithRole(Role.Target, candidates)) is (int source, int target))
        {
            RefuseRivalOfSource(source, target, candidates);
            return Orient(new Sides(source, target));
        }

        if (candidates is not [int first, int second])
        {
            throw _location.Error($"{Width} columns, expected 2. Pick two with `columns`{ListForMessage()}.");
        }

        if (named.Length == 1 && candidates.All(column => _headings[column].Language is not null))
        {
            return ByLanguage(candidates);
        }

        Textless = [.. _columns.Except(candidates).Where(column => ColumnContents.Of(_sample, column) < ColumnContent.Codes)];
        bool isReversed = _headings[first].Role == Role.Target || _headings[second].Role == Role.Source;
        return Orient(isReversed ? new Sides(second, first) : new Sides(first, second));
    }

    /// <summary>The columns of text, or if they are too few, those that are most like it.</summary>
    private int[] Candidates()
    {
        ColumnContent[] contents = Array.ConvertAll(_columns, column =>
            (ColumnContents.Of(_sample, column), _headings[column]) switch
            {
                (ColumnContent.Nothing, { IsCertain: true }) => ColumnContent.Text,
                (ColumnContent.Codes, var heading) when Wanted.Includes(heading.Language) => ColumnContent.Text,
                (var content, _) => content,
            }
        );
        ColumnContent secondBest = contents.OrderDescending().ElementAtOrDefault(1);
        return [.. _columns.Where(column => contents[column] >= secondBest)];
    }

    /// <summary>
    /// The bare word <c>source</c> also heads a column that says where each row came from. It cannot settle the choice if another
    /// column is named like a source text, or varies where this one does not.
    /// </summary>
    private void RefuseRivalOfSource(int source, int target, int[] candidates)
    {
        bool IsRival(int column) =>
            Heading.IsFiller(_names.ElementAtOrDefault(column) ?? "")
            || _headings[column] is { IsCertain: true, Role: not Role.Target }
            || (ColumnContents.Repeats(_sample, source) && !ColumnContents.Repeats(_sample, column));

        if (LanguageTag.WordsOf(_names[source]) is ["source"]
            && candidates.Except([source, target]).Where(IsRival).ToArray() is [int rival, ..])
        {
            throw _location.Error(
                $"{Describe(source)} may say where each row came from, and {Describe(rival)} may be the source text. "
                    + $"Pick two with `columns`{ListForMessage()}."
            );
        }
    }

    private Sides WithText(Sides sides)
    {
        CheckForText(sides.Source, otherSide: sides.Target);
        CheckForText(sides.Target, otherSide: sides.Source);
        return sides;
    }

    /// <summary>A table that lacks one side still has a second-best column, such as its row numbers.</summary>
    private void CheckForText(int column, int otherSide)
    {
        ColumnContent content = ColumnContents.Of(_sample, column);
        bool isDoubtful = content is ColumnContent.Numbers or ColumnContent.Codes
            && ColumnContents.Of(_sample, otherSide) == ColumnContent.Text
            && _sample.Count >= RowsToDoubtSide
            && _headings[column].Role is null
            && !Wanted.Includes(_headings[column].Language);
        if (!isDoubtful)
        {
            return;
        }

        string problem = $"only {Describe(otherSide)} holds text, and {Describe(column)} has numbers or codes. "
            + "Check the file, or name both sides with `columns`.";
        if (content == ColumnContent.Numbers && Width > 2)
        {
            throw _location.Error(problem);
        }

        _reading.Monitor.Warn($"{_location}: {problem}");
    }

    private Sides ByLanguage(int[] columns)
    {
        LanguageTag[] tags = Array.ConvertAll(columns, column => _headings[column].Language!);
        int? source = WithRole(Role.Source, columns);
        int? target = WithRole(Role.Target, columns);
        bool hasTwoRoles = columns.Count(column => _headings[column].Role is not null) == 2;
        if (Wanted.Named is [] && hasTwoRoles && (source, target) is (int s, int t))
        {
            return new Sides(s, t);
        }

        source ??= columns is [int first, int second] && target == first ? second : null;
        LanguageTag? declared = source is int column ? _headings[column].Language : null;
        (int from, int into) = Wanted.Pick(tags, declared, $"{_location}").In(columns);
        return new Sides(from, into);
    }

    private Sides Orient(Sides own) =>
        Wanted.Orient(CertainLanguage(own.Source), CertainLanguage(own.Target), $"{_location}") == Sides.Straight
            ? own
            : own.Reversed;

    private int? WithRole(Role role, int[] columns) =>
        columns.Where(column => _headings[column].Role == role).Cast<int?>().FirstOrDefault();

    private LanguageTag? CertainLanguage(int column) => _headings[column].Language is { IsCertain: true } tag ? tag : null;

    /// <summary>The column that the user gave by name or by number.</summary>
    private int Find(string column)
    {
        int index = Heading.IndexOf(column, _names);
        if (index >= 0)
        {
            return index;
        }

        return int.TryParse(column, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= Width
            ? number - 1
            : throw _location.Error(
                $"no column '{Excerpt.Of(column)}'. Give `columns` a name or a number from 1 to {Width}{ListForMessage()}."
            );
    }

    private string Describe(int column) =>
        $"column {column + 1}" + (column < _names.Length ? $" ({Excerpt.Of(_names[column].Trim())})" : "");

    private string ListForMessage() => _names.Length == 0 ? "" : $"; they are {Excerpt.List(_names)}";
}
