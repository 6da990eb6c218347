using MtPrep.Core.Options;
using MtPrep.Core.Yaml;

namespace MtPrep.Pipeline.Api;

/// <summary>Shares a host's <c>key=value</c> settings among several records, whose keys it names as one list of flags.</summary>
internal sealed class HostSettings(IEnumerable<string> settings)
{
    private readonly List<string> _left = [.. settings];
    private readonly List<string> _takenKeys = [];

    public T Take<T>(T usual)
        where T : OptionSet
    {
        string[] keys = [.. Setting.Of(usual).Select(setting => setting.Key)];
        string[] own = [.. _left.Where(setting => keys.Contains(setting.Split('=')[0]))];
        _left.RemoveAll(own.Contains);
        _takenKeys.AddRange(keys);
        return OptionYaml.Override(usual, own);
    }

    /// <summary>The last record refuses any key that none has.</summary>
    public T TakeRest<T>(T usual)
        where T : OptionSet => OptionYaml.Override(usual, _left, [.. _takenKeys]);
}
