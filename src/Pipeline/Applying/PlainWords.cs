using System.Globalization;
using System.Text.RegularExpressions;

namespace MtPrep.Pipeline;

/// <summary>Says a predicate in words: <c>tag(-1)=NOUN</c> is "the word before is tagged NOUN".</summary>
internal static partial class PlainWords
{
    /// <summary>In a <paramref name="phrase"/>, the words at −1 and +1 are its two ends.</summary>
    public static string Of(string predicate, bool phrase = false) =>
        Atom().Matches(predicate) is { Count: > 0 } atoms
            ? string.Join(
                " and ",
                atoms.Select(atom => $"{Place(atom, phrase)} {Claim(atom.Groups["attribute"].Value, atom.Groups["value"].Value)}")
            )
            : "always";

    private static string Place(Match atom, bool phrase)
    {
        int from = int.Parse(atom.Groups["from"].Value, CultureInfo.InvariantCulture);
        int to = atom.Groups["to"].Success ? int.Parse(atom.Groups["to"].Value, CultureInfo.InvariantCulture) : from;
        return (from, to, phrase) switch
        {
            _ when from < to => to == -1 ? $"one of the {-from} words before"
            : from == 1 ? $"one of the next {to} words"
            : $"a word from {from:+0;-0;0} to {to:+0;-0;0}",
            (0, _, _) => phrase ? "the joining word" : "the word",
            (-1, _, true) => "the left word",
            (1, _, true) => "the right word",
            _ => (from - (phrase ? Math.Sign(from) : 0)) switch
            {
                -1 => "the word before",
                1 => "the next word",
                var offset => $"the word {Math.Abs(offset)} {(offset < 0 ? "back" : "ahead")}",
            },
        };
    }

    private static string Claim(string attribute, string value) =>
        attribute.TrimEnd("12345".ToCharArray()) switch
        {
            _ when value == "<s>" => "is outside the sentence",
            "word" => $"is “{value}”",
            "tag" => $"is tagged {value}",
            "class" => value is ['[', .. var example, ']'] ? $"is of the class of “{example}”" : "is rare",
            "prefix" => $"starts with “{value}”",
            "suffix" => $"ends in “{value}”",
            "before" or "after" => $"has {value} words {attribute} it",
            _ => $"has the {attribute} {value}",
        };

    [GeneratedRegex(
        @"\G(?<attribute>\w+)\((?<from>[+-]?[0-9]{1,2})(\.\.(?<to>[+-]?[0-9]{1,2}))?\)=(?<value>.+?)( & (?=\w+\([+-]?[0-9])|$)"
    )]
    private static partial Regex Atom();
}
