using System.CommandLine;
using MtPrep.Core.Options;

namespace MtPrep.Cli;

/// <summary>A command's flags for the settings of one options record.</summary>
internal sealed class Flags<T>
    where T : class, new()
{
    private readonly (Setting Setting, Option Option)[] _flags;

    public Flags(Command command)
    {
        var defaults = new T();
        _flags = [.. Setting.Of(typeof(T)).Select(setting => (setting, Declare(setting, setting.ValueIn(defaults))))];
        Array.ForEach(_flags, flag => command.Options.Add(flag.Option));
    }

    /// <summary>The settings whose flags were given.</summary>
    public IEnumerable<Setting> Given(ParseResult parsed) =>
        _flags.Where(flag => IsGiven(parsed, flag.Option)).Select(flag => flag.Setting);

    public T Read(ParseResult parsed) => Apply(parsed, new T());

    /// <summary>Changes <paramref name="options"/>, which may be of a base type, by the flags that were given.</summary>
    public TOptions Apply<TOptions>(ParseResult parsed, TOptions options)
        where TOptions : class
    {
        foreach ((Setting setting, Option option) in _flags.Where(flag => IsGiven(parsed, flag.Option)))
        {
            try
            {
                string[] values = [.. parsed.GetResult(option)!.Tokens.Select(token => token.Value)];
                Shell.Refuse(
                    values.FirstOrDefault(value => value.StartsWith("--", StringComparison.Ordinal)) is { } stray
                        ? $"'{stray}' is no flag here, nor a value for {setting.Flag}. See --help."
                        : null
                );
                options = (TOptions)
                    setting.With(
                        options,
                        setting.IsList ? values
                            : values is [var value] ? setting.Parse(value)
                            : true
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

    private static Option Declare(Setting setting, object? defaultValue)
    {
        string[] aliases = setting.Flag == "--input" ? ["-i"] : [];
        Option option =
            setting.Type == typeof(bool) ? new Option<bool>(setting.Flag, aliases)
            : setting.IsList
                ? new Option<string[]>(setting.Flag, aliases)
                {
                    Arity = ArgumentArity.OneOrMore,
                    AllowMultipleArgumentsPerToken = setting.IsPath,
                }
            : new Option<string>(setting.Flag, aliases);
        bool showsDefault = defaultValue is not (null or bool) && !setting.IsList && !setting.IsPath;
        option.Description =
            setting.Description
            + (setting.Type.IsEnum ? $" One of: {string.Join(", ", setting.Choices)}." : "")
            + (showsDefault ? $" Default: {Setting.Format(defaultValue!)}." : "");
        option.HelpName =
            setting.Type == typeof(bool) ? null
            : setting.IsPath ? "FILE"
            : setting.Type.IsPrimitive ? "N"
            : "NAME";
        return option;
    }
}
