using MtPrep.Core.Errors;
using MtPrep.Core.Options;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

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
        var binder = new ConfigBinder(Environment.CurrentDirectory, new KeySuggestions(options, extraKeys));
        return assignments.Select(ParseAssignment).Aggregate(options, binder.Apply);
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

    private static ConfigNode ParseAssignment(string assignment)
    {
        string where = $"--set {Excerpt.Of(assignment)}";
        if (assignment.Split('=', 2) is not [var key, var text])
        {
            throw new ConfigurationException($"{where}: expected key=value, as in --set corpus.limit=1000.");
        }

        bool isYaml = text == "null" || text.StartsWith('[') || text.StartsWith('"');
        ConfigNode value = isYaml ? new ConfigParser(text, _ => where).Parse() : new ScalarNode(where, text);
        return new MapNode(where, [(new ScalarNode(where, key), value)]);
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
