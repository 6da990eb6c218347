using System.Text.Json.Nodes;
using MtPrep.Core.Files;
using MtPrep.Core.Options;

namespace MtPrep.Pipeline.Configuration;

/// <summary>The JSON Schema of the YAML, for editors.</summary>
internal static class ConfigSchema
{
    public const string FileName = "mtprep.schema.json";

    public static string Format(ExperimentConfig defaults)
    {
        JsonObject schema = SchemaOf(defaults);
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema["properties"]![RunPlan.SweepKey] = new JsonObject
        {
            ["description"] = RunPlan.SweepDescription,
            ["type"] = "object",
        };
        return IndentedJson.Format(schema);
    }

    private static JsonObject SchemaOf(OptionSet defaults)
    {
        JsonObject properties = [];
        foreach (Setting setting in Setting.Of(defaults))
        {
            JsonObject property = setting.IsSection
                ? SchemaOf(setting.SectionIn(defaults))
                : SchemaOf(setting, setting.ValueIn(defaults));
            property.Insert(0, "description", setting.Description);
            properties[setting.Key] = property;
        }

        return new JsonObject { ["type"] = "object", ["properties"] = properties, ["additionalProperties"] = false };
    }

    private static JsonObject SchemaOf(Setting setting, object? usual)
    {
        JsonObject schema = TypeOf(setting);
        if (setting.Range is { } range)
        {
            schema["minimum"] = NodeOf(range.Minimum);
            schema["maximum"] = NodeOf(range.Maximum);
        }

        if (usual is not null)
        {
            schema["default"] = NodeOf(usual);
        }

        return schema;
    }

    private static JsonObject TypeOf(Setting setting) =>
        setting switch
        {
            // One item may stand without brackets.
            { IsList: true } => new()
            {
                ["type"] = ListOf("array", "string"),
                ["items"] = new JsonObject { ["type"] = "string" },
            },
            { Type.IsEnum: true, IsOptional: true } => new() { ["enum"] = ListOf([.. setting.Choices, null]) },
            { Type.IsEnum: true } => new() { ["enum"] = ListOf(setting.Choices) },
            { IsOptional: true } => new() { ["type"] = ListOf(NameOf(setting.Type), "null") },
            _ => new() { ["type"] = NameOf(setting.Type) },
        };

    private static string NameOf(Type type) =>
        Type.GetTypeCode(type) switch
        {
            TypeCode.Boolean => "boolean",
            TypeCode.Int32 => "integer",
            TypeCode.Double => "number",
            _ => "string",
        };

    private static JsonNode NodeOf(object value) =>
        value switch
        {
            bool flag => flag,
            int whole => whole,
            double number => number,
            IEnumerable<string> items => ListOf(items),
            _ => InvariantText.Of(value),
        };

    private static JsonArray ListOf(params IEnumerable<string?> items) => [.. items.Select(item => (JsonNode?)item)];
}
