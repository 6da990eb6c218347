using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Core.Options;
using MtPrep.MaxEnt.Growth;
using MtPrep.MaxEnt.Templates;
using MtPrep.Tagging.Features;

namespace MtPrep.Models.Context.Learning;

/// <summary>The settings that the three Candide models share.</summary>
internal abstract record ContextOptions : GrowthOptions
{
    [Description("Whether this model is grown.")]
    public bool Enabled { get; init; } = true;

    [Description("The templates of the candidate features.")]
    [ParsedBy(typeof(WordTemplate))]
    public IReadOnlyList<string> Templates { get; init; } = [];

    [Description("The most training events. A larger corpus is sampled evenly.")]
    [Range(ContextLearner.MinTrainingEvents, int.MaxValue)]
    public int MaxEvents { get; init; } = 500_000;

    /// <summary>A template that names only attributes that words have.</summary>
    private static class WordTemplate
    {
        public static WordAttribute[] Parse(string text) =>
            Template.Parse(text).Atoms.Select(atom => WordAttributes.Parse(atom.Attribute)).ToArray() is var attributes
            && !attributes.Contains(WordAttribute.Lexicon)
                ? attributes
                : throw new FormatException("only a tagger has a lexicon. Use tag.");
    }
}
