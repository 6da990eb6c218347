using MtPrep.Core.Workers;
using MtPrep.Corpora.Containers;
using MtPrep.Corpora.Formats;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.Corpora.Streams;
using MtPrep.Pipeline.Reading;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Corpus;

/// <summary>Reads the test sets that <c>exclude</c> names. Each is a corpus in any format, or lines of one language.</summary>
internal static class TestSentences
{
    public static SideSet Read(IEnumerable<string> patterns, CorpusOptions corpus, Work work)
    {
        var loose = new LooseText();
        IEnumerable<ulong> HashesIn(string path)
        {
            bool isEmpty = true;
            foreach (ulong hash in SentencesIn(path, corpus, work.Monitor).Select(loose.Hash))
            {
                work.Cancellation.ThrowIfCancellationRequested();
                isEmpty &= hash == LooseText.Blank;
                yield return hash;
            }

            if (isEmpty)
            {
                throw new InputException($"{InputFile.NameOf(path)}: holds no sentence to exclude. Check the file.");
            }
        }

        return SideSet.Of(InputFile.Expand(patterns).SelectMany(HashesIn));
    }

    private static IEnumerable<string> SentencesIn(string path, CorpusOptions corpus, IMonitor monitor)
    {
        ReadingOptions options = OptionsFor(path, corpus);
        using var input = new RereadableInputs(tempDir: null);
        var files = new CorpusFiles(options, monitor) { OpenBytes = input.OpenBytes };
        IEnumerable<string> sentences = HasOneLanguage(input, path, options)
            ? LinesOf(() => new LineReader(input.OpenText(path, monitor, options.Encoding)), path, monitor)
            : files.Read(path).SelectMany(pair => new[] { pair.Source, pair.Target });
        foreach (string sentence in sentences)
        {
            yield return sentence;
        }
    }

    /// <summary>A test set that is named like the corpus has its columns and encoding too.</summary>
    private static ReadingOptions OptionsFor(string path, CorpusOptions corpus)
    {
        static string ExtensionOf(string file) => Path.GetExtension(FileKinds.PlainName(file));
        return corpus.Input.Concat(corpus.Source).Concat(corpus.Target).Select(ExtensionOf).Contains(ExtensionOf(path))
            ? corpus with { InputFormat = null }
            : new ReadingOptions { SourceLanguage = corpus.SourceLanguage, TargetLanguage = corpus.TargetLanguage };
    }

    /// <summary>A file that shows no sign of any format is taken for lines with bars, and these have none.</summary>
    private static bool HasOneLanguage(RereadableInputs input, string path, ReadingOptions options)
    {
        using PeekableStream? text = input.TryOpenText(path, options.Encoding);
        ReadingOptions byContent = options with { Columns = [], Delimiter = null };
        return text is not null
            && PairFile.FormatOf(text, new FileReading(path, byContent, Work.Silent.Monitor)) == CorpusFormat.Bars
            && PairFile.FirstFilledLines(text) is var head
            && 2 * head.Count(line => TripleBarReader.FindSeparator(line) >= 0) <= head.Length
            && (options.Delimiter is null || !head.All(line => line.Contains(options.Delimiter, StringComparison.Ordinal)));
    }

    private static IEnumerable<string> LinesOf(Func<LineReader> open, string path, IMonitor monitor)
    {
        monitor.Note($"{InputFile.NameOf(path)}: read as lines of one language.");
        return CorpusReaders.Using(open, lines => lines.ReadLines()).Select(line => NaaclSentences.Unwrap(line).Text);
    }
}
