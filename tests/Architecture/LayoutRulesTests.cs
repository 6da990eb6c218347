namespace MtPrep.Tests;

/// <summary>Each rule finds its fault in a tiny made-up tree, and nothing else.</summary>
public sealed class LayoutRulesTests : IDisposable
{
    private const string Later = $"but it comes later in {FolderOrder.ListPath}.";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_reference_to_a_later_folder_is_found_though_the_namespace_is_the_same()
    {
        Write("Text/Low/A.cs", "namespace MtPrep;\npublic class A\n{\n    B? _wrong;\n}");
        Write("Text/High/B.cs", "namespace MtPrep;\npublic class B : A;");
        Assert.Equal(
            [$"src/Text/Low/A.cs:4: Text/Low refers to 'B' in Text/High, {Later}"],
            Rules("Text/Low", "Text/High").WrongReferences()
        );
    }

    [Fact]
    public void An_extension_method_is_a_reference_to_its_folder()
    {
        Write("Low/A.cs", "class A { int Four => 2.Twice(); }");
        Write("High/B.cs", "static class B { public static int Twice(this int n) => 2 * n; }");
        Assert.Equal([$"src/Low/A.cs:1: Low refers to 'Twice' in High, {Later}"], Rules("Low", "High").WrongReferences());
    }

    [Fact]
    public void A_name_that_cannot_be_bound_is_not_passed_over()
    {
        Write("Low/A.cs", "class A : Unknown;");
        Exception? failure = Record.Exception(() => Rules("Low").WrongReferences().ToList());
        Assert.Contains("src/Low/A.cs:1: 'Unknown' cannot be bound", failure?.Message);
    }

    [Theory]
    [InlineData("Models/One", "Models/Context", null)]
    [InlineData("Pipeline", "Models/One", null)]
    [InlineData("Models/One", "Models/One/Events", null)]
    [InlineData("Execution", "Core", null)]
    [InlineData("Models/Context", "Models/One", "it comes later")]
    [InlineData("Models/One", "Pipeline", "it comes later")]
    [InlineData("Models/One", "Models/Two", "no model may refer to another")]
    [InlineData("Models/Two/Events", "Models/One", "no model may refer to another")]
    [InlineData("Execution", "Text", "Execution may refer only to Core")]
    [InlineData("MaxEnt", "Text", "MaxEnt may refer only to Core")]
    public void Models_and_the_projects_that_know_no_language_have_rules_of_their_own(string from, string to, string? objection)
    {
        Write($"{from}/A.cs", "class A : B;");
        Write($"{to}/B.cs", "class B;");
        string[] faults = [.. Rules("Core", "Text", "MaxEnt", "Models/Context", "Execution", "Pipeline").WrongReferences()];
        if (objection is null)
        {
            Assert.Empty(faults);
        }
        else
        {
            Assert.StartsWith($"src/{from}/A.cs:1: {from} refers to 'B' in {to}, but {objection}", Assert.Single(faults));
        }
    }

    [Fact]
    public void A_cycle_among_the_folders_of_one_model_is_found()
    {
        Write("Models/One/A/A.cs", "class A { B? _next; }");
        Write("Models/One/B/B.cs", "class B { C? _next; }");
        Write("Models/One/C/C.cs", "class C { A? _next; }");
        Write("Models/One/Outside.cs", "class Outside : A;");
        string[] faults = [.. Rules().WrongReferences()];
        Assert.Equal(3, faults.Length);
        Assert.All(faults, fault => Assert.EndsWith("in a cycle.", fault));
    }

    [Fact]
    public void A_folder_that_is_missing_gone_or_repeated_is_named()
    {
        Write("Core/A.cs", "");
        Write("Core/New/B.cs", "");
        Write("Models/One/C.cs", "");
        Assert.Collection(
            Rules("Core", "Gone", "Core").FaultsInTheList(),
            fault => Assert.Contains("Core/New is not in", fault),
            fault => Assert.Contains("Gone has no C# file", fault),
            fault => Assert.Contains("Core is listed 2 times", fault)
        );
    }

    [Theory]
    [InlineData("""Include="../High/High.csproj" """)]
    [InlineData("""Include="..\High\High.csproj" """)]
    [InlineData("""Include="../**/*.csproj" Exclude="../Low/**;../Top/**" """)]
    public void A_reference_to_a_later_project_is_found(string attributes)
    {
        Write("Low/Low.csproj", $"<Project>\n<ProjectReference {attributes}/>\n</Project>");
        Write("High/High.csproj", """<Project><ProjectReference Include="../Low/Low.csproj" /></Project>""");
        Write("Top/Top.csproj", "<Project />");
        Assert.Equal(
            [$"src/Low/Low.csproj:2: Low refers to the project High, {Later}"],
            Rules("Low", "High", "Top").WrongProjectReferences()
        );
    }

    [Fact]
    public void Only_a_file_of_public_types_may_leave_its_folders_namespace()
    {
        Write("Text/Tokens/Right.cs", "namespace MtPrep.Text.Tokens; class Right;");
        Write("Text/Tokens/Public.cs", "namespace MtPrep; public class Public { class Nested; }");
        Write("Text/Tokens/Mixed.cs", "namespace MtPrep; public class Shown; class Hidden;");
        Write("Text/Tokens/Wrong.cs", "namespace MtPrep.Text;\nclass Wrong;");
        Write("Cli/Program.cs", "class Program;");
        string[] expected =
        [
            "src/Text/Tokens/Mixed.cs:1: the namespace is 'MtPrep', expected 'MtPrep.Text.Tokens'.",
            "src/Text/Tokens/Wrong.cs:2: the namespace is 'MtPrep.Text', expected 'MtPrep.Text.Tokens'.",
        ];
        Assert.Equal(expected, Rules().WrongNamespaces());
    }

    [Fact]
    public void A_project_may_be_too_large_in_lines_or_in_bytes()
    {
        Write("Tall/Tall.csproj", "<Project />");
        Write("Tall/A.cs", new string('\n', 9));
        Write("Wide/Wide.csproj", "<Project />");
        Write("Wide/B.cs", new string(' ', 91));
        Assert.Equal(
            ["src/Tall holds 9 of 10 lines, and 50% is 5.", "src/Wide holds 91 of 100 bytes, and 50% is 50."],
            Rules().ProjectsLargerThan(percent: 50)
        );
    }

    private void Write(string path, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(_scratch[path])!);
        _scratch.Write(path, text);
    }

    private LayoutRules Rules(params string[] order) => new(new SourceTree(_scratch.Folder), new FolderOrder(order));
}
