using MtPrep.Models.Context.Kinds;
using MtPrep.Models.Context.Learning;

namespace MtPrep.Models.Reordering.Patterns;

/// <summary>Grows and measures a model for each pattern.</summary>
internal static class PatternTrainer
{
    /// <summary>More events than this take longer, and remove hardly any more crossings.</summary>
    private const int MostEdgeEvents = 150_000;

    /// <summary>They read a gap, so −1 is the word before it and +1 the word after.</summary>
    private static readonly string[] EdgeTemplates =
    [
        "word(-2)", "word(-1)", "word(+1)", "word(+2)", "word(+3)",
        "class(-1)", "class(+1)", "class(+2)", "class(+3)",
        "tag(-1)", "tag(+1)", "tag(-2) & tag(-1)", "tag(-1) & tag(+1)", "tag(+1) & tag(+2)",
        "word(-1) & word(+1)", "word(-1) & tag(+1)", "word(+1) & tag(+2)", "word(+1) & word(+2)",
        "word(+1) & tag(+2) & tag(+3)", "word(-1) & word(+3)", "tag(+1) & suffix2(+1)",
    ];

    public static (PatternModel, PatternScores[]) Train(
        ReorderingOptions options,
        PatternEvents events,
        TrainingSetup setup
    )
    {
        List<SwapModel> patterns = [];
        List<PatternScores> scores = [];
        foreach (SwapExamples item in events.ByPattern)
        {
            bool isOptional = patterns.Count > 0 && Pattern.OtherDefaults.Contains(item.Pattern.Text);
            if (isOptional && !ContextLearner.IsEnough(item.Examples))
            {
                setup.Work.Monitor?.Note($"The corpus has too few examples of {item.Pattern.Text}, so that pattern is left out.");
                continue;
            }

            ContextModel swap = ContextLearner.Grow(item.Examples, setup.Attributes, options, setup.Work);
            patterns.Add(new SwapModel(item.Pattern, swap, options.WholePhrases ? GrowEdges(item, options, setup) : null));
            scores.Add(PatternScores.Measure(swap, item, options.Threshold));
        }

        return (new PatternModel([.. patterns], options.Threshold), [.. scores]);
    }

    private static PhraseEdges GrowEdges(SwapExamples item, ReorderingOptions options, TrainingSetup setup)
    {
        ReorderingOptions ofEdges = options with
        {
            Templates = EdgeTemplates,
            MaxEvents = Math.Min(options.MaxEvents, MostEdgeEvents),
        };
        ContextModel? Grow(ExampleSet gaps) =>
            ContextLearner.IsEnough(gaps) ? ContextLearner.Grow(gaps, setup.Attributes, ofEdges, setup.Work) : null;

        return PhraseEdges.Of(Grow(item.LeftEdges), Grow(item.RightEdges));
    }
}
