using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MtPrep.Tests;

/// <summary>Habits of the source that its users rely on.</summary>
public sealed partial class ConventionTests
{
    private static readonly SourceTree Source = new(Repository.File("src"));

    /// <summary>These spell out whole commands, for a user to paste or for Slurm.</summary>
    private static readonly string[] WritersOfCommands = ["Cli/", "Execution/Slurm/", "Pipeline/Reporting/Summary.cs"];

    [Fact]
    public void No_message_below_the_command_line_names_a_flag() =>
        Assert.Empty(
            from file in Source.Files
            where !WritersOfCommands.Any(start => file.Path.StartsWith(start, StringComparison.Ordinal))
            from token in file.Syntax.GetRoot().DescendantTokens()
            where token.Parent is LiteralExpressionSyntax or InterpolatedStringTextSyntax && Flag().IsMatch(token.ValueText)
            select $"{file.PlaceOf(token.Parent!)}: name the setting by its key in backquotes"
        );

    [Fact]
    public void A_job_writes_only_to_the_outputs_that_it_declares() =>
        Assert.Empty(
            from file in Source.Files
            where file.Folder == "Pipeline/Jobs"
            from call in file.Syntax.GetRoot().DescendantNodes().OfType<MemberAccessExpressionSyntax>()
            where Writing().IsMatch(call.ToString())
            select file.PlaceOf(call)
        );

    [GeneratedRegex(@"(^|\s)(--[a-z]|-[io]\b)")]
    private static partial Regex Flag();

    [GeneratedRegex(@"^(OutputFile\.(Create|WriteAll)$|File\.(Write|Create|Append|Move|Copy))")]
    private static partial Regex Writing();
}
