using MtPrep.Models.Context.Kinds;

namespace MtPrep.Pipeline.Reporting;

/// <summary>
/// Orders the metrics that a sweep compares. Scripts read them by position, so new ones follow the released ones.
/// </summary>
internal static class ComparedColumns
{
    /// <summary>No perplexity. It stays in the file for scripts, and the report has the score for each word instead.</summary>
    public const string Misnamed = "translation.perplexity";

    private static readonly string[] Released =
    [
        Misnamed,
        "translation.word_sense_accuracy",
        "translation.word_sense_bits",
        "reordering.accuracy",
        "reordering.bits",
        "reordering.held_out_bits",
        "reordering.features",
        "segmentation.safe_cuts",
        "segmentation.cuts",
        "segmentation.bits",
        "segmentation.held_out_bits",
        "segmentation.features",
    ];

    public static string[] Of(IEnumerable<IModelKind> kinds)
    {
        string[] metrics = [.. kinds.SelectMany(kind => kind.ComparedMetrics).Distinct()];
        return [.. Released.Intersect(metrics), .. metrics.Except(Released)];
    }
}
