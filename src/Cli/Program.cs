using System.Globalization;
using MtPrep.Cli;
using MtPrep.Cli.Display;

// Numbers in messages read the same in every locale.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;

if (OperatingSystem.IsWindows())
{
    WindowsConsole.UseUtf8();
}

return Shell.Execute(Commands.Root(), args);
