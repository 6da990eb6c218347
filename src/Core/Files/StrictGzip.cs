namespace MtPrep.Core.Files;

/// <summary>
/// Without this, .NET takes a gzip file that was cut short for a complete one. It reads the switch once in a process, so it must
/// be on before any use of deflate: for a model, an output or an archive too.
/// </summary>
internal static class StrictGzip
{
    public static void TurnOn() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);
}
