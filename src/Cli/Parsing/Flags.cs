using System.CommandLine;
using MtPrep.Core.Options;

namespace MtPrep.Cli.Parsing;

/// <summary>A command's flags for the settings of one options record.</summary>
internal sealed class Flags<T>
    where T : OptionSet, new()
{
    private readonly List<(Setting Setting, Option Option)> _flags = [];

    public Flags(Action<Option> addToCommand)
    {
        var defaults = new T();
        foreach (Setting setting in Setting.Of(defaults))
        {
            Option option = Declare(setting);
            option.Description = Describe(setting, setting.ValueIn(defaults));
            addToCommand(option);
            _flags.Add((setting, option));
        }
    }

    /// <summary>The names of the flags that were given.</summary>
    public IEnumerable<string> Given(ParseResult parsed) =>
        _flags.Where(flag => IsGiven(parsed, flag.Option)).Select(flag => flag.Setting.Flag);

    public T Read(ParseResult parsed) => Apply(parsed, new T());

    /// <summary>Changes <paramref name="options"/>, which may be of a base type, by the flags that were given.</summary>
    public TOptions Apply<TOptions>(ParseResult parsed, TOptions options)
        where TOptions : OptionSet
    {
        foreach ((Setting setting, Option option) in _flags.Where(flag => IsGiven(parsed, flag.Option)))
        {
            try
            {
                options = setting.With(
                    options,
                    ValueOf(setting, [.. parsed.GetResult(option)!.Tokens.Select(token => token.Value)])
                );
            }
            catch (FormatException error)
            {
                throw new ConfigurationException($"{setting.Flag}: {error.Message}", error);
            }
        }

        return options;
    }

    private static bool IsGiven(ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    private static object ValueOf(Setting setting, string[] words)
    {
        if (words.FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal)) is { } stray)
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

    private static Option Declare(Setting setting)
    {
        string[] aliases = setting.Flag == "--input" ? ["-i"] : [];
        if (setting.Type == typeof(bool))
        {
            return new Option<bool>(setting.Flag, aliases);
        }

        Option option = setting.IsList
            ? new Option<string[]>(setting.Flag, aliases) { Arity = ArgumentArity.OneOrMore }
            : new Option<string>(setting.Flag, aliases);
        option.AllowMultipleArgumentsPerToken = setting.IsList && setting.IsPath;
        option.HelpName = setting switch
        {
            { IsPath: true } => "FILE",
            { Type.IsPrimitive: true } => "N",
            _ => "NAME",
        };
        return option;
    }

    private static string Describe(Setting setting, object? defaultValue)
    {
        bool showsDefault = defaultValue is not (null or bool) && !setting.IsList && !setting.IsPath;
        return setting.Description
            + (setting.Type.IsEnum ? $" One of: {string.Join(", ", setting.Choices)}." : "")
            + (showsDefault ? $" Default: {InvariantText.Of(defaultValue!)}." : "");
    }
}
