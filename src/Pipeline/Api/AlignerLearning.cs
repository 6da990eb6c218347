using System.Text;
using Microsoft.Extensions.DependencyInjection;
using MtPrep.Alignment.Gold;
using MtPrep.Alignment.Links;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Rescoring;
using MtPrep.Alignment.Storage;
using MtPrep.Alignment.Training;
using MtPrep.Core.Files;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Caching;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Experiment;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Api;

/// <summary>Teaches a model file's aligner from a host's pairs.</summary>
internal sealed class AlignerLearning(ModelBundle file, TokenRules tokens, CancellationToken cancellation)
{
    private const string GoldName = "gold";

    private readonly SavedAligner _aligner = file.Require(AlignerFormat.Part);
    private readonly Work _work = Work.Silent with { Threads = Environment.ProcessorCount, Cancellation = cancellation };

    public (ModelBundle File, LinkValidation Validation) FromGold(IEnumerable<SentencePair> pairs, IEnumerable<string> goldLines)
    {
        byte[] text = Encoding.UTF8.GetBytes(string.Join('\n', goldLines.Select(line => line.ReplaceLineEndings(" "))));
        using var lines = LineReader.Over(new MemoryStream(text), GoldName);
        GoldLinks links = GoldLinks.Read(lines);
        TextPair[] first = [.. HostPairs.Numbered(pairs).Take(Math.Max(links.Pairs.Keys.Max(), links.Pairs.Count))];
        var standard = new GoldStandard(links, new AlignmentOptions(), first.Length, line => first[line], tokens);
        GoldPair[] gold = standard.ReadWith(_aligner.Model, _work.Monitor);
        LinkModel learned = LinkTrainer.Train(_aligner.Model, gold, _aligner.Decoding, _work);
        return (file.Revised(AlignerFormat.Part, _aligner.With(learned), $"{gold.Length} gold pairs"), learned.Validation);
    }

    public ModelBundle FromMore(IEnumerable<SentencePair> pairs)
    {
        using var cache = Cache.Temporary(TemporaryFolder.NewPath(parent: null), _work.Monitor);
        using ServiceProvider steps = Wiring.Compose(cache, new ScaleOptions(), _work);
        var corpus = steps.GetRequiredService<CorpusStep>().Run(HostPairs.Numbered(pairs), HostPairs.Name, tokens);
        var training = steps.GetRequiredService<AlignerTraining>();
        AlignmentModel updated = training.Update(_aligner.Model, corpus, passes: null, new(BilingualDictionary.Empty, default));
        return file.Revised(AlignerFormat.Part, _aligner with { Model = updated }, $"{corpus.Value.PairCount} pairs");
    }
}
