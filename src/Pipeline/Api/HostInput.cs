using System.Text;
using MtPrep.Alignment.Links;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;

namespace MtPrep.Pipeline.Api;

/// <summary>What a host gives in place of a file. Messages number its items as lines.</summary>
internal static class HostInput
{
    public const string PairsName = "pairs";
    public const string GoldName = "gold";

    public static IEnumerable<TextPair> Pairs(IEnumerable<SentencePair> pairs) =>
        pairs.Select((pair, index) => new TextPair(pair.Source, pair.Target, new Location(PairsName, index + 1)));

    public static LineReader Lines(IEnumerable<string> lines, string name)
    {
        string text = string.Concat(lines.Select(line => line.ReplaceLineEndings(" ") + "\n"));
        return LineReader.Over(new MemoryStream(Encoding.UTF8.GetBytes(text)), name);
    }

    public static GoldLinks Gold(IEnumerable<string> goldLinks)
    {
        using LineReader lines = Lines(goldLinks, GoldName);
        return GoldLinks.Read(lines);
    }
}
