using System.Globalization;
using System.Text.RegularExpressions;

namespace MtPrep.Models.Context.Explaining;

/// <summary>Says a predicate in words: <c>tag(-1)=NOUN</c> is "the word before is tagged NOUN".</summary>
internal static partial class PlainWords
{
    /// <summary>In a phrase, the words at −1 and +1 are its two ends.</summary>
    public static string Of(string predicate, bool isPhrase = false)
    {
        MatchCollection atoms = Atom().Matches(predicate);
        return atoms.Count == 0 ? "always" : string.Join(" and ", atoms.Select(atom => Describe(atom, isPhrase)));
    }

    private static string Describe(Match atom, bool isPhrase)
    {
        int from = int.Parse(atom.Groups["from"].Value, CultureInfo.InvariantCulture);
        int to = atom.Groups["to"].Success ? int.Parse(atom.Groups["to"].Value, CultureInfo.InvariantCulture) : from;
        string place = from < to ? Window(from, to) : Place(from, isPhrase);
        return $"{place} {Claim(atom.Groups["attribute"].Value, atom.Groups["value"].Value)}";
    }

    private static string Window(int from, int to) =>
        (from, to) switch
        {
            (_, -1) => $"one of the {-from} words before",
            (1, _) => $"one of the next {to} words",
            _ => $"a word from {from:+0;-0;0} to {to:+0;-0;0}",
        };

    private static string Place(int offset, bool isPhrase) =>
        offset switch
        {
            0 when isPhrase => "the joining word",
            -1 when isPhrase => "the left word",
            1 when isPhrase => "the right word",
            _ when isPhrase => Place(offset - Math.Sign(offset), isPhrase: false),
            0 => "the word",
            -1 => "the word before",
            1 => "the next word",
            < 0 => $"the word {-offset} back",
            _ => $"the word {offset} ahead",
        };

    private static string Claim(string attribute, string value) =>
        attribute.TrimEnd("12345".ToCharArray()) switch
        {
            "lastcommon" => value == "<s>" ? "has no common word before it" : $"has “{value}” as the last common word before it",
            "nextcommon" => value == "<s>" ? "has no common word after it" : $"has “{value}” as the first common word after it",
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
