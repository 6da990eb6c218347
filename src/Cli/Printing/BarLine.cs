using MtPrep.Core.Buffers;
using MtPrep.Corpora.Formats;
using MtPrep.Corpora.Records;

namespace MtPrep.Cli.Printing;

/// <summary>A pair as <c>source ||| target</c>.</summary>
internal static class BarLine
{
    /// <summary>Does not end the line. The <paramref name="remedy"/> is for a pair that could not be read back.</summary>
    public static LineBuffer AppendPair(this LineBuffer buffer, TextPair pair, string remedy) =>
        TripleBarReader.CanHold(pair)
            ? buffer.Append(pair.Source).Append(" ||| ").Append(pair.Target)
            : throw pair.Location.Error($"the text itself holds ' ||| ', which would make the output ambiguous. {remedy}");
}
