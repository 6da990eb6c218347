using System.Text.RegularExpressions;
using MtPrep.Pipeline.Configuration;
using MtPrep.Pipeline.Growing;

namespace MtPrep.Tests;

public sealed partial class DocumentTests
{
    private static readonly string[] FoldersOfPages = [".", "docs", "bench"];

    [Fact]
    public void The_configuration_reference_and_the_schema_are_current()
    {
        var defaults = new ExperimentConfig(ModelKinds.BuiltIn);
        (string, string)[] generated =
        [
            ("docs/configuration.md", ConfigReference.Page(defaults)),
            ($"config/{ConfigSchema.FileName}", ConfigSchema.Format(defaults)),
        ];
        foreach ((string name, string text) in generated)
        {
            if (Environment.GetEnvironmentVariable("MTPREP_UPDATE_DOCS") == "1")
            {
                File.WriteAllText(Repository.File(name), text);
            }

            Assert.True(
                text == File.ReadAllText(Repository.File(name)),
                $"{name} is stale. Run the tests once with MTPREP_UPDATE_DOCS=1."
            );
        }
    }

    [Fact]
    public void Every_link_between_pages_leads_somewhere() =>
        Assert.All(FoldersOfPages.SelectMany(folder => Directory.GetFiles(Repository.File(folder), "*.md")), page =>
            Assert.All(LinkTarget().Matches(File.ReadAllText(page)), link =>
                Assert.True(
                    Path.Exists(Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value)),
                    $"{page}: {link.Value}"
                )
            )
        );

    [GeneratedRegex(@"\]\(([\w./-]+)[^)]*\)")]
    private static partial Regex LinkTarget();
}
