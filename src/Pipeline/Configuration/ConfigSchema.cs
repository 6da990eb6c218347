using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using MtPrep.Core.Files;
using MtPrep.Core.Options;

namespace MtPrep.Pipeline.Configuration;

/// <summary>
/// The JSON Schema of the YAML, for editors. The exporter gives each value's type, and the settings add the rest.
/// </summary>
internal static class ConfigSchema
{
    public const string FileName = "mtprep.schema.json";

    private static readonly JsonSerializerOptions Spelling = new()
    {
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { RemoveRunTimeSections } },
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    private static readonly JsonSchemaExporterOptions Exporting = new() { TreatNullObliviousAsNonNullable = true };

    public static string Format(ExperimentConfig defaults)
    {
        JsonObject schema = Export(defaults);
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema["properties"]![RunPlan.SweepKey] = new JsonObject
        {
            ["description"] = RunPlan.SweepDescription,
            ["type"] = "object",
        };
        return IndentedJson.Format(schema);
    }

    private static JsonObject Export(OptionSet defaults)
    {
        JsonObject schema = Spelling.GetJsonSchemaAsNode(defaults.GetType(), Exporting).AsObject();
        JsonNode exported = schema["properties"]!;
        JsonObject properties = [];
        foreach (Setting setting in Setting.Of(defaults))
        {
            JsonObject property = setting.IsSection
                ? Export(setting.SectionIn(defaults))
                : Annotate(exported[setting.Key]!.DeepClone().AsObject(), setting, setting.ValueIn(defaults));
            property.Insert(0, "description", setting.Description);
            properties[setting.Key] = property;
        }

        schema["properties"] = properties;
        return schema;
    }

    private static JsonObject Annotate(JsonObject schema, Setting setting, object? usual)
    {
        if (setting.IsList)
        {
            // One item may stand without brackets.
            schema["type"] = new JsonArray("array", "string");
        }

        if (setting.Range is { } range)
        {
            schema["minimum"] = JsonSerializer.SerializeToNode(range.Minimum);
            schema["maximum"] = JsonSerializer.SerializeToNode(range.Maximum);
        }

        if (usual is not null)
        {
            schema["default"] = JsonSerializer.SerializeToNode(usual, Spelling);
        }

        return schema;
    }

    /// <summary>Their types are not in the declaration, so each is exported on its own.</summary>
    private static void RemoveRunTimeSections(JsonTypeInfo type)
    {
        if (type.Properties.SingleOrDefault(property => property.PropertyType == typeof(OptionSections)) is { } sections)
        {
            type.Properties.Remove(sections);
        }
    }
}
