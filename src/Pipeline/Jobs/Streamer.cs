using MtPrep.Core.Files;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Formats;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Stages;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Keeping;
using MtPrep.Pipeline.Loading;
using MtPrep.Pipeline.Reading;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Jobs;

/// <summary>Feeds a saved model its sentences or pairs through a <see cref="BatchLoop{TResult}"/>.</summary>
/// <param name="title">What the progress line calls it.</param>
/// <param name="output">Where the answers go.</param>
/// <param name="work">The threads.</param>
internal sealed class Streamer(string title, OutputFile output, Work work)
{
    /// <summary>Reading fails at the end of files that held no pair.</summary>
    public static IEnumerable<NumberedText> ReadPairs(CorpusOptions corpus, LoadedModel model, IMonitor monitor) =>
        NumberedText.Of(model.Watch(new CorpusInput(corpus, monitor, isInteractive: true).Pairs(), monitor));

    public void AnswerSentences(TextOptions text, TokenRules tokens, Printer<Sentence> answer)
    {
        IEnumerable<TextLine> lines = CorpusReaders.Lines(text.Input, text.Encoding, work.Monitor);
        new BatchLoop<Sentence>(title, "lines", work).Printing(output, answer).Run(
            text.Tokenized
                ? lines.Select(new UnusualSpaces(work.Monitor.Warn).Check)
                : new TokenizationSigns(work.Monitor).Watch(lines, line => line),
            line => Sentence.Parse(NaaclSentences.Unwrap(line.Text).Text, tokens)
        );
    }

    /// <summary>Also reports the pairs that cannot be aligned.</summary>
    public void AnswerPairs(CorpusOptions corpus, LoadedModel model, Printer<NumberedPair> answer)
    {
        var unusable = new UnusablePairs(work.Monitor);
        new BatchLoop<NumberedPair>(title, "pairs", work)
            .Printing(output, answer)
            .Tallying(pair => unusable.Check(pair.Source.Length, pair.Target.Length, _ => pair.Location))
            .Run(ReadPairs(corpus, model, work.Monitor), pair => NumberedPair.Parse(pair.Number, pair.Text, model.Tokens));
        unusable.Summarize();
    }
}
