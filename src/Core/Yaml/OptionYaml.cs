using MtPrep.Core.Errors;
using MtPrep.Core.Options;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlDotNet.RepresentationModel;

namespace MtPrep.Core.Yaml;

/// <summary>Writes options as YAML, and changes them by <c>key=value</c>.</summary>
internal static class OptionYaml
{
    /// <summary>
    /// Applies <c>key=value</c> <paramref name="assignments"/>, whose paths are relative to the current folder.
    /// </summary>
    public static T Override<T>(T options, IEnumerable<string> assignments, params string[] extraKeys)
        where T : OptionSet
    {
        var suggestions = new KeySuggestions(options, extraKeys);
        return assignments.Aggregate(options, (changed, assignment) => Assign(changed, assignment, suggestions));
    }

    /// <summary>
    /// Every setting with its value. A <paramref name="portable"/> text has only what results depend on, and no folders.
    /// </summary>
    public static string Format(OptionSet options, bool portable = false)
    {
        var text = new StringWriter { NewLine = "\n" };
        var emitter = new Emitter(text, EmitterSettings.Default.WithNewLine("\n").WithIndentedSequences());
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart());
        EmitSection(emitter, options, portable);
        emitter.Emit(new DocumentEnd(isImplicit: true));
        emitter.Emit(new StreamEnd());
        return text.ToString();
    }

    private static T Assign<T>(T options, string assignment, KeySuggestions suggestions)
        where T : OptionSet
    {
        string place = $"setting '{Excerpt.Of(assignment)}'";
        if (assignment.Split('=', 2) is not [var key, var text])
        {
            throw new ConfigurationException($"{place}: expected key=value, as in corpus.limit=1000.");
        }

        var yaml = new ConfigText(text, _ => place);
        bool isYaml = text == "null" || text.StartsWith('[') || text.StartsWith('"');
        var entry = new ConfigEntry(key, Mark.Empty, isYaml ? yaml.Parse() : new YamlScalarNode(text));
        return new ConfigBinder(yaml, Environment.CurrentDirectory, suggestions).Apply(options, entry);
    }

    private static void EmitSection(Emitter emitter, OptionSet options, bool portable)
    {
        emitter.Emit(new MappingStart());
        foreach (Setting setting in Setting.Of(options).Where(setting => !(portable && setting.NoEffectOnResults)))
        {
            emitter.Emit(new Scalar(setting.Key));
            EmitValue(emitter, setting, setting.ValueIn(options), portable);
        }

        emitter.Emit(new MappingEnd());
    }

    private static void EmitValue(Emitter emitter, Setting setting, object? value, bool portable)
    {
        switch (value)
        {
            case OptionSet section:
                EmitSection(emitter, section, portable);
                break;
            case string text:
                emitter.Emit(Quoted(setting.IsPath && portable ? Path.GetFileName(text) : text));
                break;
            case IEnumerable<string> items:
                emitter.Emit(new SequenceStart(AnchorName.Empty, TagName.Empty, isImplicit: true, SequenceStyle.Any));
                foreach (string item in items)
                {
                    EmitValue(emitter, setting, item, portable);
                }

                emitter.Emit(new SequenceEnd());
                break;
            default:
                emitter.Emit(new Scalar(InvariantText.Of(value ?? "null")));
                break;
        }
    }

    private static Scalar Quoted(string text) =>
        new(AnchorName.Empty, TagName.Empty, text, ScalarStyle.DoubleQuoted, isPlainImplicit: true, isQuotedImplicit: true);
}
