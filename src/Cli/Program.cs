using System.Globalization;
using MtPrep.Cli;

// Numbers in messages read the same in every locale.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;

return Shell.Execute(Commands.Root(), args);
