using System.CommandLine;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Cli.Parsing;

internal static class CorpusFlags
{
    /// <summary>Reads the flags, and refuses those that do not go together.</summary>
    public static CorpusOptions ReadChecked(this Flags<CorpusOptions> flags, ParseResult parsed)
    {
        CorpusOptions corpus = flags.Read(parsed);
        ConfigurationException.ThrowIf(corpus.Conflict(prefix: "--"));
        return corpus;
    }
}
