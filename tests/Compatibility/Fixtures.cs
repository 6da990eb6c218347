using MtPrep;

namespace Compatibility;

/// <summary>The models of one format version, and their answers to the lines of <c>input.txt</c>.</summary>
internal sealed class Fixtures(string folder)
{
    public string[] Input => Lines("input.txt");

    public SentencePair[] Pairs => [.. Input.Select(ParsePair)];

    public static SentencePair ParsePair(string line)
    {
        string[] sides = line.Split(" ||| ");
        return new SentencePair(sides[0], sides[1]);
    }

    public string PathOf(string name) => Path.Combine(folder, name);

    public MtPrepModel Model(string name, ModelOptions? options = null) => MtPrepModel.Load(PathOf($"{name}.mtprep"), options);

    public string[] Lines(string name) => File.ReadAllLines(PathOf(name));
}
