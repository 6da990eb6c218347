using MtPrep.Core.Workers;
using MtPrep.Corpora.Terms;
using MtPrep.Documents.Content;
using MtPrep.Text.Sentences;
using MtPrep.Transfer.Placing;
using MtPrep.Translation.Asking;
using MtPrep.Translation.Masking;

namespace MtPrep.Translation.Paragraphs;

/// <summary>Gives whatever places codes, and may learn it from these sentences and their translations.</summary>
internal delegate Placer PlacerSource(IEnumerable<(string Source, string Target)> pairs);

/// <summary>mask → split → ask the engine → put the codes back → assemble.</summary>
internal sealed class ParagraphTranslator(Asker asker, Tally tally, Work work)
{
    public Glossary? Glossary { get; init; }

    /// <summary>Cuts or reorders a sentence for the engine.</summary>
    public Func<string, string[]> Prepare { get; init; } = sentence => [sentence];

    /// <summary>The engine gets the sentences of all these paragraphs at once.</summary>
    public TranslatedParagraph[] Translate(IReadOnlyList<(Paragraph, SentenceSplitter)> sources, PlacerSource placers)
    {
        DividedParagraph[] paragraphs = work.Map(sources, Divide);
        SourceSentence[] sentences = [.. paragraphs.SelectMany(paragraph => paragraph.Sentences)];
        asker.Ask(
            sentences.SelectMany(sentence => sentence.Segments),
            sentences.SelectMany(sentence => sentence.Spans).Select(span => span.Phrase).OfType<string>()
        );

        AnsweredSentence[][] answers = work.Map(paragraphs, paragraph =>
            Array.ConvertAll(paragraph.Sentences, sentence => new AnsweredSentence(sentence, asker)));
        foreach ((DividedParagraph paragraph, AnsweredSentence[] its) in paragraphs.Zip(answers))
        {
            Array.ForEach(its, answer => tally.Add(answer, paragraph.Source.Location));
        }

        IEnumerable<AnsweredSentence> all = answers.SelectMany(its => its);
        Placer placer = all.Any(answer => answer.NeedsLinks)
            ? placers(all.SelectMany(answer => answer.Pairs).Distinct())
            : Placer.Untrained;
        return work.Map([.. paragraphs.Zip(answers)], pair => pair.First.Assemble(pair.Second, placer));
    }

    private DividedParagraph Divide((Paragraph Paragraph, SentenceSplitter Splitter) source) =>
        new(source.Paragraph, Masker.Mask(source.Paragraph.Content, Glossary), source.Splitter, Prepare);
}
