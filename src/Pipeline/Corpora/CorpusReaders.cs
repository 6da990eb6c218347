using MtPrep.Text;

namespace MtPrep.Pipeline;

/// <summary>Opens the corpus that the options name.</summary>
internal static class CorpusReaders
{
    public static IRecordReader<TextPair> Open(CorpusOptions options, IMonitor monitor)
    {
        IRecordReader<TextPair> reader = options switch
        {
            ExperimentCorpus { Builtin: { } builtin, NamesFiles: false } => OpenBuiltIn(builtin, monitor),
            { Source: { } source, Target: { } target } => TwoFileReader.Open(source, target),
            _ => new TripleBarReader(LineReader.Open(options.Input ?? InputFile.StandardInput)),
        };
        return options.Limit is int limit ? new SequenceReader<TextPair>(reader.Records().Take(limit), reader) : reader;
    }

    private static IRecordReader<TextPair> OpenBuiltIn(BuiltInCorpus builtin, IMonitor monitor)
    {
        if (builtin == BuiltInCorpus.Sdk)
        {
            if (SdkMessages.Read(SdkMessages.DotnetRoot) is { Count: > 0 } messages)
            {
                monitor.Note($"Reading {messages.Count} French and English messages from the .NET SDK.");
                return new SequenceReader<TextPair>(messages);
            }

            monitor.Warn("no .NET SDK with French messages was found, so the small model-written sample is used instead.");
        }

        return new TripleBarReader(LineReader.Over(Resources.Open("sample.fr-en.txt"), "sample"));
    }
}
