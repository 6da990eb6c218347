using MtPrep.Models.Context.Learning;

namespace MtPrep.Models.Context.Kinds;

/// <summary>What <c>inspect</c> says of one classifier.</summary>
internal sealed record ClassifierSummary(string Name, int Features, double HeldOutBits, IReadOnlyList<string> Outcomes)
{
    public static ClassifierSummary Of(string name, ContextModel model) =>
        new(name, model.FeatureCount, model.HeldOutBits, model.Model.Outcomes);
}
