using System.Reflection;
using Compatibility;

// Uses every public type and member of release 0.1.0, and must keep compiling against that release.
// It takes the folder of version 1 models, and writes its own files in the current folder.

var fixtures = new Fixtures(args.Single());
RecordChecks.Run();
ErrorChecks.Run();
ClassifierChecks.Run(fixtures);
await ModelChecks.RunAsync(fixtures);
await ExperimentChecks.RunAsync(fixtures);

// The caller compares these files with the package that it meant to test.
foreach (Assembly assembly in AppDomain.CurrentDomain.GetAssemblies())
{
    if (assembly.GetName().Name!.StartsWith("MtPrep", StringComparison.Ordinal))
    {
        Console.WriteLine(assembly.Location);
    }
}
