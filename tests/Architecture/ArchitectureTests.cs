namespace MtPrep.Tests;

public sealed class ArchitectureTests
{
    private static readonly LayoutRules Rules = new(
        new SourceTree(Repository.File("src")),
        new FolderOrder(File.ReadLines(Repository.File(FolderOrder.ListPath)))
    );

    [Fact]
    public void Every_folder_has_one_place_in_the_order() => AssertNone(Rules.FaultsInTheList());

    [SlowFact]
    public void No_name_refers_to_a_later_folder() => AssertNone(Rules.WrongReferences());

    [Fact]
    public void No_project_refers_to_a_later_project() => AssertNone(Rules.WrongProjectReferences());

    [Fact]
    public void Every_namespace_follows_its_folder() => AssertNone(Rules.WrongNamespaces());

    [Fact]
    public void No_project_holds_more_than_22_percent_of_the_source() => AssertNone(Rules.ProjectsLargerThan(percent: 22));

    /// <summary>Shows every fault in full, where <c>Assert.Empty</c> would cut them short.</summary>
    private static void AssertNone(IEnumerable<string> faults)
    {
        string report = string.Join('\n', faults);
        Assert.True(report == "", report);
    }
}
