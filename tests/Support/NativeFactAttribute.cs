namespace MtPrep.Tests;

/// <summary>A test that needs the native program, which takes minutes to build.</summary>
internal sealed class NativeFactAttribute : FactAttribute
{
    public NativeFactAttribute() =>
        Skip = Repository.MustRunAll || Mtprep.Named is not null
            ? null
            : "Needs the native program. Build it with 'dotnet msbuild src/Cli -t:Native', and name it in MTPREP_PROGRAM.";
}
