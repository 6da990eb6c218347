using System.CommandLine;
using System.CommandLine.Parsing;
using MtPrep.Core.Options;

namespace MtPrep.Cli.Parsing;

/// <summary>A command's flags and operands for the settings of one options record, and of its sections.</summary>
internal sealed class Flags<T>
    where T : OptionSet, new()
{
    private readonly OrderedDictionary<string, Symbol> _symbols = [];

    public Flags(Command command)
    {
        foreach ((Setting setting, object? usual) in Setting.Leaves(new T()).OrderBy(leaf => !leaf.Setting.IsRequired))
        {
            Symbol symbol = _symbols[setting.Key] = setting.IsOperand ? AddOperand(command, setting) : AddFlag(command, setting);
            symbol.Description = Describe(setting, usual);
        }
    }

    /// <summary>The keys of the settings that were given.</summary>
    public string[] Given(ParseResult parsed) => [.. _symbols.Keys.Where(key => WordsOf(key, parsed) is not null)];

    public T Read(ParseResult parsed) => (T)Apply(parsed, new T());

    private static object ValueOf(Setting setting, string[] words)
    {
        if (words.FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal)) is { } stray && !setting.IsOperand)
        {
            throw new ConfigurationException($"'{stray}' is no flag here, nor a value for {setting.Flag}. See --help.");
        }

        if (setting.IsList)
        {
            return words;
        }

        // Only a switch comes without a word.
        return words is [var word] ? setting.Parse(word) : true;
    }

    private static Argument<string> AddOperand(Command command, Setting setting)
    {
        var operand = new Argument<string>(setting.Key.ToUpperInvariant())
        {
            Arity = setting.IsRequired ? ArgumentArity.ExactlyOne : ArgumentArity.ZeroOrOne,
        };
        command.Add(operand);
        return operand;
    }

    private static Option AddFlag(Command command, Setting setting)
    {
        string[] aliases = setting.Flag is "--input" or "--output" ? [setting.Flag[1..3]] : [];
        Option option = setting switch
        {
            { IsList: true } => new Option<string[]>(setting.Flag, aliases) { Arity = ArgumentArity.OneOrMore },
            _ when setting.Type == typeof(bool) => new Option<bool>(setting.Flag, aliases),
            _ => new Option<string>(setting.Flag, aliases),
        };

        // Several values may follow one flag if they are files, or if help shows them as NAME...
        option.AllowMultipleArgumentsPerToken = setting is { IsList: true } and ({ IsPath: true } or { ValueName: [.., '.'] });
        option.Required = setting.IsRequired;
        option.HelpName = option is Option<bool> ? null : NameOfValue(setting);
        command.Add(option);
        return option;
    }

    private static string NameOfValue(Setting setting) =>
        setting switch
        {
            { PathRole: PathRole.Folder } => "DIR",
            { IsPath: true } => "FILE",
            { Type.IsPrimitive: true } => "N",
            _ => setting.ValueName ?? "NAME",
        };

    private static string Describe(Setting setting, object? usual)
    {
        bool showsDefault = usual is not (null or bool) && setting is { IsList: false, IsPath: false, IsRequired: false };
        return setting.Description
            + (setting.Type.IsEnum ? $" One of: {string.Join(", ", setting.Choices)}." : "")
            + (showsDefault ? $" Default: {InvariantText.Of(usual!)}." : "");
    }

    /// <summary>Null for a setting that was not given.</summary>
    private string[]? WordsOf(string key, ParseResult parsed) =>
        parsed.GetResult(_symbols[key]) is { } result and (OptionResult { Implicit: false } or { Tokens.Count: > 0 })
            ? [.. result.Tokens.Select(token => token.Value)]
            : null;

    private OptionSet Apply(ParseResult parsed, OptionSet options)
    {
        foreach (Setting setting in Setting.Of(options))
        {
            try
            {
                if (setting.IsSection)
                {
                    options = setting.With(options, Apply(parsed, setting.SectionIn(options)));
                }
                else if (WordsOf(setting.Key, parsed) is { } words)
                {
                    options = setting.With(options, ValueOf(setting, words));
                }
            }
            catch (FormatException error)
            {
                throw new ConfigurationException($"{_symbols[setting.Key].Name}: {error.Message}", error);
            }
        }

        return options;
    }
}
