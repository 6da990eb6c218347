using System.Reflection;
using Compatibility;

// Uses every public type and member of releases 0.1.0 and 0.2.0, and must keep compiling against both.
// It takes the folder of fixtures, and writes its own files in the current folder.

var version1 = new Fixtures(Path.Combine(args.Single(), "v1"));
RecordChecks.Run();
ErrorChecks.Run();
ClassifierChecks.Run(version1);
await ModelChecks.RunAsync(version1);
await ExperimentChecks.RunAsync(version1);

#if !FIRST_RELEASE
var version2 = new Fixtures(Path.Combine(args.Single(), "v2"));
AlignerChecks.Run(version2);
FilterChecks.Run(version2);
TransferChecks.Run(version2);
PieceChecks.Run(version2);
#endif

// The caller compares these files with the package that it meant to test.
foreach (Assembly assembly in AppDomain.CurrentDomain.GetAssemblies())
{
    if (assembly.GetName().Name!.StartsWith("MtPrep", StringComparison.Ordinal))
    {
        Console.WriteLine(assembly.Location);
    }
}
