using MtPrep.Core.Storage;

namespace MtPrep.Text.Tokens;

/// <summary>How text becomes words.</summary>
/// <param name="Tokenized">Whether it is already tokenised, and so is split on white space only.</param>
/// <param name="Edition">That of the model which is to read it.</param>
internal readonly record struct TokenRules(bool Tokenized, Edition Edition)
{
    public static TokenRules Raw => ForNewModel(tokenized: false);

    public static TokenRules Spaced => ForNewModel(tokenized: true);

    public static TokenRules ForNewModel(bool tokenized) => new(tokenized, Edition.Second);

    public static TokenRules For(ModelBundle model, bool tokenized) => new(tokenized, Editions.Of(model.FirstFormatVersion));
}
