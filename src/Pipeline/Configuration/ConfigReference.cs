using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using MtPrep.Core.Options;

namespace MtPrep.Pipeline;

/// <summary>The JSON Schema and the reference page of the YAML, both generated from the options records.</summary>
internal static class ConfigReference
{
    public const string SchemaName = "mtprep.schema.json";

    private const string SweepDescription = "Lists of values by dotted key. Each combination is run, in a folder of its own.";

    private static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Schema()
    {
        JsonObject root = SchemaOf(new ExperimentConfig());
        root.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        root["properties"]![Plan.SweepKey] = new JsonObject { ["description"] = SweepDescription, ["type"] = "object" };
        return root.ToJsonString(Layout) + "\n";
    }

    public static string Page()
    {
        var page = new StringBuilder(
            "# Configuration keys\n\nGenerated from the option types. [experiments.md](experiments.md) explains how the file is used.\n"
        );
        var defaults = new ExperimentConfig();
        Setting[] top = [.. Setting.Of(typeof(ExperimentConfig))];
        AppendTable(
            page,
            "Top level",
            "[scaling.md](scaling.md) and [slurm.md](slurm.md) explain these.",
            top.Where(setting => !setting.IsSection),
            defaults
        );
        foreach (Setting section in top.Where(setting => setting.IsSection))
        {
            AppendTable(page, section.Key, section.Description, Setting.Of(section.Type), section.ValueIn(defaults)!);
        }

        return page.Append(CultureInfo.InvariantCulture, $"\n## {Plan.SweepKey}\n\n{SweepDescription}\n").ToString();
    }

    private static void AppendTable(
        StringBuilder page,
        string title,
        string about,
        IEnumerable<Setting> settings,
        object defaults
    )
    {
        page.Append(
            CultureInfo.InvariantCulture,
            $"\n## {title}\n\n{about}\n\n| Key | Value | Default | Meaning |\n|---|---|---|---|\n"
        );
        foreach (Setting setting in settings)
        {
            string usual = string.Join(", ", ItemsOf(setting.ValueIn(defaults)).Select(item => $"`{Setting.Format(item)}`"));
            string[] cells = [$"`{setting.Key}`", setting.Expected(), usual, setting.Description];
            page.Append("| ").AppendJoin(" | ", cells.Select(cell => cell.Replace("|", "\\|"))).Append(" |\n");
        }
    }

    private static IEnumerable<object> ItemsOf(object? value) =>
        value as IEnumerable<string> ?? (IEnumerable<object>)(value is null ? [] : [value]);

    private static JsonObject SchemaOf(object options) =>
        new()
        {
            ["type"] = "object",
            ["additionalProperties"] = false,
            ["properties"] = new JsonObject(
                Setting
                    .Of(options.GetType())
                    .Select(setting => KeyValuePair.Create(setting.Key, (JsonNode?)SchemaOf(setting, setting.ValueIn(options))))
            ),
        };

    private static JsonObject SchemaOf(Setting setting, object? usual)
    {
        string type =
            setting.Type == typeof(bool) ? "boolean"
            : setting.Type == typeof(int) ? "integer"
            : setting.Type == typeof(double) ? "number"
            : "string";
        JsonObject schema =
            setting.IsSection ? SchemaOf(usual!)
            : setting.IsList
                ? new()
                {
                    ["type"] = new JsonArray("array", "string"),
                    ["items"] = new JsonObject { ["type"] = "string" },
                }
            : setting.Type.IsEnum
                ? new()
                {
                    ["enum"] = new JsonArray([
                        .. setting.Choices.Select(choice => (JsonNode?)choice),
                        .. setting.IsOptional ? [null] : Array.Empty<JsonNode?>(),
                    ]),
                }
            : new() { ["type"] = setting.IsOptional ? new JsonArray(type, "null") : type };
        schema.Insert(0, "description", setting.Description);
        if (setting.Range is { } range)
        {
            (schema["minimum"], schema["maximum"]) = (
                JsonSerializer.SerializeToNode(range.Minimum),
                JsonSerializer.SerializeToNode(range.Maximum)
            );
        }

        if (usual is not null && !setting.IsSection)
        {
            schema["default"] = usual is Enum ? Setting.Format(usual) : JsonSerializer.SerializeToNode(usual);
        }

        return schema;
    }
}
