using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using MtPrep.Cli.Display;

namespace MtPrep.Cli.Parsing;

/// <summary>A command with an example in its help.</summary>
internal class ExampleCommand(string name, string description, string example) : Command(name, description)
{
    public string Example => example;
}

/// <summary>The usual help, with settings spelled as flags, followed by the command's example.</summary>
internal sealed class ExampleHelp : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        Command command = parseResult.CommandResult.Command;
        var flags = new FlagSpelling(command);
        foreach (Symbol symbol in command.Children)
        {
            symbol.Description = flags.ApplyTo(symbol.Description ?? "");
        }

        int code = new HelpAction().Invoke(parseResult);
        string example = (command as ExampleCommand)?.Example ?? "mtprep init && mtprep run mtprep.yaml";
        parseResult.InvocationConfiguration.Output.WriteLine($"Example:\n  {example}");
        return code;
    }
}
