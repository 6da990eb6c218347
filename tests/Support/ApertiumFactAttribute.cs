namespace MtPrep.Tests;

/// <summary>A test that needs a real engine, and a real page for it.</summary>
internal sealed class ApertiumFactAttribute : FactAttribute
{
    public const string Page = "/usr/share/debian-reference/pr01.en.html";

    public ApertiumFactAttribute() =>
        Skip = Repository.MustRunAll || (File.Exists(Page) && File.Exists("/usr/share/apertium/modes/eng-spa.mode"))
            ? null
            : "Needs Debian's packages debian-reference-en and apertium-eng-spa.";
}
