using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Corpora.Terms;
using MtPrep.Documents.Content;
using MtPrep.Pipeline.Loading;
using MtPrep.Text.Sentences;
using MtPrep.Transfer.Placing;
using MtPrep.Translation.Asking;
using MtPrep.Translation.Engines;
using MtPrep.Translation.Paragraphs;

namespace MtPrep.Pipeline.Translating;

/// <summary>An engine with its model, glossary and cache, for one run over documents or lines.</summary>
internal sealed class Translator : IDisposable
{
    private readonly Work _work;
    private readonly LoadedModel? _model;
    private readonly ReplyCache? _cache;
    private readonly Asker _asker;
    private readonly ParagraphTranslator _paragraphs;

    public Translator(TranslationOptions options, IEngine? ownEngine, Work work)
    {
        _work = work;
        IEngine engine = ownEngine ?? options.CreateEngine(isCached: options.Cache is not null);
        _model = options.Model is null ? null : LoadedModel.Load(options.Model, tokenized: false);
        Glossary? glossary = options.Glossary is null
            ? null
            : Glossary.Read(options.Glossary, work.Monitor, options.SourceLanguage, options.TargetLanguage);
        Func<string, string[]> prepare = SentenceCutting.For(options, _model);
        _ = _model?.Aligner;
        _cache = options.Cache is null ? null : new ReplyCache(options.Cache, engine.Identity);
        _asker = new Asker(engine, _cache, work);
        Tally = new Tally(work.Monitor);
        _paragraphs = new ParagraphTranslator(_asker, Tally, work) { Glossary = glossary, Prepare = prepare };
        if (options.IsUninstructed)
        {
            work.Monitor.Warn("the server is not told what to do. Unless its model only translates, add `target_language`.");
        }
    }

    public Tally Tally { get; }

    public string Summary =>
        $"Translated {Tally.Sentences - Tally.Untranslated.Count} of {Tally.Sentences} sentences. "
        + $"The engine got {_asker.Counts.Sent} different ones"
        + (_cache is null ? "." : $", and the cache had {_asker.Counts.Cached}.")
        + (Tally.Faulty == 0 ? "" : $" Sentences that need checking: {Tally.Faulty}.");

    /// <summary>With no model, codes are placed by an aligner that learns from these documents and their translations.</summary>
    public byte[][] Translate(IReadOnlyList<IDocument> documents)
    {
        (Paragraph, SentenceSplitter)[] paragraphs = [.. _work.Map(documents, WithSplitter).SelectMany(its => its)];
        TranslatedParagraph[] translations =
            _paragraphs.Translate(paragraphs, pairs => _model?.Placer ?? PlacerLearning.From(pairs, _work));
        int taken = 0;
        (IDocument Document, TranslatedParagraph[] Its)[] parts =
            [.. documents.Select(document => (document, translations[taken..(taken += document.Paragraphs.Count)]))];
        return _work.Map(parts, part => part.Document.Write(part.Its));
    }

    /// <summary>No line's translation depends on another line, as a pipe decides which of them come together.</summary>
    public string[] Translate(IReadOnlyList<TextLine> lines)
    {
        MarkedLine[] marked = _work.Map(lines, line => new MarkedLine(line.Text));
        TranslatedParagraph[] translations = _paragraphs.Translate(
            [.. marked.Select((line, index) => (new Paragraph(line.Content, lines[index].Location), SentenceSplitter.General))],
            _ => _model?.Placer ?? Placer.Untrained
        );
        return [.. marked.Zip(translations, (line, translation) => line.Write(translation.Content))];
    }

    /// <summary>An output in which nothing is translated must not replace an earlier one.</summary>
    public void FailIfNothingIsTranslated()
    {
        if (Tally.Sentences > 0 && Tally.Untranslated.Count == Tally.Sentences)
        {
            throw new InputException($"no sentence could be translated. {Tally.Untranslated[0]}");
        }
    }

    public void Dispose() => _cache?.Dispose();

    private static IEnumerable<(Paragraph, SentenceSplitter)> WithSplitter(IDocument document)
    {
        var splitter = SentenceSplitter.For(document.Paragraphs.Select(paragraph => paragraph.Text));
        return document.Paragraphs.Select(paragraph => (paragraph, splitter));
    }
}
