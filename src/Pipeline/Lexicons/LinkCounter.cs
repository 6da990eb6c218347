using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Links;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Storage;
using MtPrep.Core.Errors;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Stages;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Corpus;
using MtPrep.Text.Subwords;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Lexicons;

/// <summary>Aligns a corpus and counts its links, as Moses does, between tokens as they are written or between pieces.</summary>
internal sealed class LinkCounter(SavedAligner aligner, TokenRules tokens, PieceModels pieces)
{
    /// <summary>Pairs that cannot be aligned are reported and not counted.</summary>
    public LinkFrequencies Count(IEnumerable<TextPair> pairs, string corpusName, Work work)
    {
        var frequencies = new LinkFrequencies();
        var unusable = new UnusablePairs(work.Monitor);
        void Add(CountedPair pair)
        {
            unusable.Check(pair.SourceTokens, pair.TargetTokens, _ => pair.Location);
            pair.Links.ForEach(link => frequencies.Add(link.Source, link.Target, count: 1));
        }

        new BatchLoop<CountedPair>("counting links", "pairs", work).Tallying(Add).Run(pairs, pair => Align(pair, work));
        unusable.Summarize();
        return unusable.Count < unusable.Seen
            ? frequencies
            : throw new InputException($"{corpusName}: has no pair that can be aligned, so there is nothing to count.");
    }

    /// <summary>Text that the model has no piece for goes by the name under which its vocabulary knows it.</summary>
    private static string[] NamesOf(SentencePieces side, PieceModel? model) =>
        [.. side.Pieces.Select(piece => piece.IsUnknown ? model!.Vocabulary.UnknownName : piece.Text)];

    private static List<(string Source, string Target)> WithNullLinks(Link[] links, string[] sources, string[] targets)
    {
        List<(string, string)> named = [];
        bool[] isSourceLinked = new bool[sources.Length];
        bool[] isTargetLinked = new bool[targets.Length];
        foreach ((int source, int target) in links)
        {
            named.Add((sources[source], targets[target]));
            isSourceLinked[source] = true;
            isTargetLinked[target] = true;
        }

        named.AddRange(sources.Where((_, source) => !isSourceLinked[source]).Select(word => (word, LinkFrequencies.Null)));
        named.AddRange(targets.Where((_, target) => !isTargetLinked[target]).Select(word => (LinkFrequencies.Null, word)));
        return named;
    }

    private CountedPair Align(TextPair text, Work work)
    {
        var source = Sentence.Parse(text.Source, tokens);
        var target = Sentence.Parse(text.Target, tokens);
        var pair = new CountedPair(source.Length, target.Length, text.Location, Links: []);
        if (!AlignmentModel.Fits(source.Length, target.Length))
        {
            return pair;
        }

        LinkedPieces linked = pieces.Link(source, target, aligner.Align(source, target));
        if (linked.HasTooMany)
        {
            LinkedPieces.WarnOfTooMany(text.Location, work.Monitor);
            return pair;
        }

        string[] sources = NamesOf(linked.Source, pieces.Source);
        string[] targets = NamesOf(linked.Target, pieces.Target);
        return pair with { Links = WithNullLinks(linked.Alignment.Links, sources, targets) };
    }

    private sealed record CountedPair(
        int SourceTokens,
        int TargetTokens,
        Location Location,
        List<(string Source, string Target)> Links
    );
}
