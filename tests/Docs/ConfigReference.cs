using MtPrep.Core.Options;
using MtPrep.Pipeline.Configuration;

namespace MtPrep.Tests;

/// <summary>The manual's page of configuration keys, generated from the options.</summary>
internal static class ConfigReference
{
    public static string Page(ExperimentConfig defaults)
    {
        Setting[] top = [.. Setting.Of(defaults)];
        string[] blocks =
        [
            "# Configuration keys",
            "Generated from the option types. [experiments.md](experiments.md) explains how the file is used.",
            "## Top level",
            "[scaling.md](scaling.md) and [slurm.md](slurm.md) explain these.",
            Table(defaults),
            .. top.Where(setting => setting.IsSection)
                .SelectMany(section => new[] { $"## {section.Key}", section.Description, Table(section.SectionIn(defaults)) }),
            $"## {RunPlan.SweepKey}",
            RunPlan.SweepDescription,
        ];
        return string.Join("\n\n", blocks) + "\n";
    }

    private static string Table(OptionSet defaults)
    {
        string Row(Setting setting)
        {
            string[] cells = [$"`{setting.Key}`", setting.Expected, Default(setting.ValueIn(defaults)), setting.Description];
            return $"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", "\\|")))} |";
        }

        IEnumerable<string> rows = Setting.Of(defaults).Where(setting => !setting.IsSection).Select(Row);
        return string.Join('\n', ["| Key | Value | Default | Meaning |", "|---|---|---|---|", .. rows]);
    }

    private static string Default(object? value) =>
        value switch
        {
            null => "",
            IEnumerable<string> items => string.Join(", ", items.Select(Default)),
            _ => $"`{InvariantText.Of(value)}`",
        };
}
