using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Core.Options;
using MtPrep.MaxEnt.Growth;
using MtPrep.MaxEnt.Templates;
using MtPrep.Tagging.Features;

namespace MtPrep.Models.Context.Learning;

/// <summary>The settings that all kinds of model share.</summary>
internal abstract partial record ContextOptions : GrowthOptions
{
    [Description("Whether this model is grown.")]
    public bool Enabled { get; init; } = true;

    [Description("The templates of the candidate features.")]
    [ParsedBy(typeof(WordTemplate))]
    public IReadOnlyList<string> Templates { get; init; } = [];

    [Description("The most training events. A larger corpus is sampled evenly.")]
    [Range(ContextLearner.MinTrainingEvents, int.MaxValue)]
    public int MaxEvents { get; init; } = 500_000;

    /// <summary>What is wrong with settings that are each valid.</summary>
    internal virtual string? Conflict => null;

    /// <summary>A template that names only attributes that words have.</summary>
    private static class WordTemplate
    {
        public static Template Parse(string text)
        {
            var template = Template.Parse(text);
            WordAttribute[] attributes = [.. template.Atoms.Select(atom => WordAttributes.Parse(atom.Attribute))];
            return attributes.Contains(WordAttribute.Lexicon)
                ? throw new FormatException("only a tagger has a lexicon. Use tag.")
                : template;
        }
    }
}
