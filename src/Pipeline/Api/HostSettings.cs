using MtPrep.Core.Options;
using MtPrep.Core.Yaml;

namespace MtPrep.Pipeline.Api;

/// <summary>Shares a host's <c>key=value</c> settings among several records, whose keys it names as one list of flags.</summary>
internal sealed class HostSettings
{
    private readonly List<string> _left;
    private readonly List<string> _takenKeys = [];

    public HostSettings(IEnumerable<string> settings)
    {
        _left = [.. settings];
        Keys = [.. _left.Select(KeyOf)];
    }

    /// <summary>Those of all the settings, as <see cref="Jobs.Job.Given"/> has them.</summary>
    public string[] Keys { get; }

    public T Take<T>(T usual)
        where T : OptionSet
    {
        string[] keys = [.. Setting.Of(usual).Select(setting => setting.Key)];
        string[] own = [.. _left.Where(setting => keys.Contains(KeyOf(setting)))];
        _left.RemoveAll(own.Contains);
        _takenKeys.AddRange(keys);
        return OptionYaml.Override(usual, own);
    }

    /// <summary>The last record refuses any key that none has.</summary>
    public T TakeRest<T>(T usual)
        where T : OptionSet => OptionYaml.Override(usual, _left, [.. _takenKeys]);

    private static string KeyOf(string setting) => setting.Split('=')[0];
}
