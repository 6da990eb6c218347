using System.Collections.Concurrent;
using System.ComponentModel;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MtPrep.Core.Errors;
using MtPrep.Core.Options;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Storage;
using MtPrep.Text.Tokens;
using MtPrep.Text.Unicode;

namespace MtPrep.Pipeline.Classifying;

internal sealed partial record EventOptions : EncodingOptions
{
    [Description("The events, one a line: an outcome, then predicates. Standard input by default.")]
    [FilePath]
    public string Input { get; init; } = InputFile.StandardInput;

    [Description(
        "How values are written: not at all, name=value (opennlp), name:value (zhang) or index:value (libsvm). "
            + "By default plain, or what the model was trained on."
    )]
    public EventFormat? Format { get; init; }

    [Description("Each line starts with its event's weight.")]
    public bool Weighted { get; init; }
}

/// <summary>One line of an event file. A blank one has no <paramref name="Outcome"/>. No values means that all are 1.</summary>
internal readonly record struct ParsedEvent(string? Outcome, float Weight, ulong[] Keys, float[] Values, Location Location)
{
    public bool IsBlank => Outcome is null;
}

/// <summary>Parses the lines of an event file. One for each thread.</summary>
internal sealed class EventParser(EventFormat format, bool weighted, bool hasOutcomes = true)
{
    private const float Largest = 1e15f;

    /// <summary>Up to this many predicates, a search for repeats is quicker than a dictionary.</summary>
    private const int Few = 64;

    private readonly List<Token> _tokens = [];
    private readonly List<ulong> _keys = [];
    private readonly List<float> _values = [];
    private readonly Dictionary<ulong, int> _positions = [];

    /// <summary>Where to put the name of each predicate, if the names are wanted.</summary>
    public ConcurrentDictionary<ulong, string>? Names { get; init; }

    public static float ParseNumber(ReadOnlySpan<char> text, Location location, string what, float least)
    {
        if (TryParseNumber(text, out float number) && number >= least && number <= Largest)
        {
            return number;
        }

        string wanted = least == 0 ? "a finite number of at least 0" : "a finite number";
        throw location.Error($"{what} is '{Excerpt.Of(text.ToString())}'. Give {wanted}, with a point for decimals.");
    }

    /// <summary>A repeated predicate counts once in the plain format; in the others its values add up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ParsedEvent Parse(TextLine line)
    {
        string text = format == EventFormat.Libsvm ? line.Text.Split('#')[0] : NormalForms.Compose(line.Text);
        Tokenizer.Split(text, TokenRules.Spaced, _tokens);
        int first = (weighted ? 1 : 0) + (hasOutcomes ? 1 : 0);
        if (_tokens.Count < Math.Max(first, 1))
        {
            return _tokens.Count == 0
                ? new ParsedEvent(null, 0, [], [], line.Location)
                : throw line.Location.Error("a weight with no outcome after it.");
        }

        _keys.Clear();
        _values.Clear();
        _positions.Clear();
        foreach (Token token in CollectionsMarshal.AsSpan(_tokens)[first..])
        {
            ReadOnlySpan<char> name = SplitValue(token.In(text), line.Location, out float value);
            Add(Keys.Of(name), value);
            Names?.TryAdd(Keys.Of(name), name.ToString());
        }

        return new ParsedEvent(
            hasOutcomes ? _tokens[first - 1].In(text).ToString() : "",
            weighted ? ParseNumber(_tokens[0].In(text), line.Location, "the weight", least: 0) : 1,
            [.. _keys],
            format == EventFormat.Plain ? [] : [.. _values],
            line.Location
        );
    }

    private static bool TryParseNumber(ReadOnlySpan<char> text, out float number) =>
        float.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number);

    /// <summary>.NET takes the word infinity for a number in any case, and OpenNLP only in Java's spelling.</summary>
    private static bool IsJavaNumber(ReadOnlySpan<char> text) =>
        TryParseNumber(text, out _) && (text.ContainsAnyInRange('0', '9') || text.TrimStart("+-") is "Infinity" or "NaN");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(ulong key, float value)
    {
        bool isShort = _tokens.Count <= Few;
        int earlier = isShort ? CollectionsMarshal.AsSpan(_keys).IndexOf(key) : _positions.GetValueOrDefault(key, -1);
        if (earlier >= 0)
        {
            _values[earlier] += value;
            return;
        }

        if (!isShort)
        {
            _positions[key] = _keys.Count;
        }

        _keys.Add(key);
        _values.Add(value);
    }

    /// <summary>Returns the predicate's name.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<char> SplitValue(ReadOnlySpan<char> field, Location location, out float value)
    {
        int mark = format switch
        {
            EventFormat.Plain => -1,
            EventFormat.Opennlp => field.LastIndexOf('='),
            _ => field.IndexOf(':'),
        };
        bool hasValue = mark > 0 && (format != EventFormat.Opennlp || IsJavaNumber(field[(mark + 1)..]));
        if (!hasValue && format == EventFormat.Libsvm)
        {
            throw location.Error($"'{Excerpt.Of(field.ToString())}' has no value. Write index:value.");
        }

        value = hasValue ? ParseNumber(field[(mark + 1)..], location, "a predicate's value", least: -Largest) : 1;
        return hasValue ? field[..mark] : field;
    }
}
