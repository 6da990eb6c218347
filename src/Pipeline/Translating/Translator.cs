using Microsoft.Extensions.DependencyInjection;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Options;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Corpora.Terms;
using MtPrep.Documents.Content;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Experiment;
using MtPrep.Pipeline.Loading;
using MtPrep.Text.Sentences;
using MtPrep.Text.Tokens;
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
        Glossary? glossary = options.Glossary is null ? null : Glossary.Read(options.Glossary, work.Monitor);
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
        + $"The engine got {_asker.Counts.Sent} different ones{(_cache is null ? "" : $", and the cache had {_asker.Counts.Cached}")}.";

    /// <summary>With no model, codes are placed by an aligner that learns from these documents and their translations.</summary>
    public byte[][] Translate(IReadOnlyList<IDocument> documents)
    {
        SentenceSplitter[] splitters = _work.Map(documents, document => SentenceSplitter.For(document.Paragraphs.Select(p => p.Text)));
        TranslatedParagraph[] translations = _paragraphs.Translate(
            [.. documents.SelectMany((document, index) => document.Paragraphs.Select(paragraph => (paragraph, splitters[index])))],
            pairs => _model?.Placer ?? LearnPlacer(pairs)
        );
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

    private Placer LearnPlacer(IEnumerable<(string Source, string Target)> pairs)
    {
        const string Name = "the translations";
        TokenRules tokens = TokenRules.Raw;
        bool IsUsable((string Source, string Target) pair) =>
            AlignmentModel.Fits(Sentence.Parse(pair.Source, tokens).Length, Sentence.Parse(pair.Target, tokens).Length);
        TextPair[] usable = [.. pairs.Where(IsUsable).Select(pair => new TextPair(pair.Source, pair.Target, new Location(Name, 0)))];
        if (usable is [])
        {
            return Placer.Untrained;
        }

        return new Workspace(new ScaleOptions()).Use(_work with { Monitor = Work.Silent.Monitor }, steps =>
        {
            var corpus = steps.GetRequiredService<CorpusStep>().Run(usable, Name, tokens);
            var learning = steps.GetRequiredService<AlignerLearning>();
            var options = new AlignmentOptions();
            return new Placer(learning.Train(corpus, options, learning.ReadGuidance(corpus.Value.Text, options)).Value.Aligner, tokens);
        });
    }
}
