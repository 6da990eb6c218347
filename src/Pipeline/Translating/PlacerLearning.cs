using Microsoft.Extensions.DependencyInjection;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Options;
using MtPrep.Core.Errors;
using MtPrep.Core.Hashing;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Tasks;
using MtPrep.Pipeline.Aligning;
using MtPrep.Pipeline.Corpus;
using MtPrep.Pipeline.Experiment;
using MtPrep.Text.Tokens;
using MtPrep.Transfer.Placing;

namespace MtPrep.Pipeline.Translating;

/// <summary>With no saved model, an aligner learns from the very sentences that are being translated.</summary>
internal static class PlacerLearning
{
    private const string Name = "the translations";

    public static Placer From(IEnumerable<(string Source, string Target)> pairs, Work work)
    {
        static int Length(string text) => Sentence.Parse(text, TokenRules.Raw).Length;
        TextPair[] usable =
        [
            .. from pair in pairs
               where AlignmentModel.Fits(Length(pair.Source), Length(pair.Target))
               select new TextPair(pair.Source, pair.Target, new Location(Name, 0)),
        ];
        return usable is [] ? Placer.Untrained : Learn(usable, work with { Monitor = Work.Silent.Monitor });
    }

    private static Placer Learn(TextPair[] pairs, Work work) =>
        new Workspace(new ScaleOptions()).Use(work, steps =>
        {
            Keyed<TrainingCorpus> corpus = steps.GetRequiredService<CorpusStep>().Run(pairs, Name, TokenRules.Raw);
            var learning = steps.GetRequiredService<AlignerLearning>();
            var options = new AlignmentOptions();
            LearnedAligner learned = learning.Train(corpus, options, learning.ReadGuidance(corpus.Value.Text, options)).Value;
            return new Placer(learned.Aligner, TokenRules.Raw);
        });
}
