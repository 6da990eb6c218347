namespace MtPrep.Alignment;

internal static class PositionModels
{
    public static IPositionModel Untrained(AlignmentMethod method) => method switch
    {
        AlignmentMethod.Hmm => Hmm.Initial,
        _ => new Model1(),
    };

    /// <exception cref="InvalidDataException">The parameters are not this model's.</exception>
    public static IPositionModel Restore(AlignmentMethod method, float[] parameters)
    {
        if (parameters.Length != Untrained(method).Parameters.Length || !parameters.All(parameter => float.IsFinite(parameter) && parameter > 0))
        {
            throw new InvalidDataException("impossible position parameters");
        }

        return method switch
        {
            AlignmentMethod.Hmm => new Hmm(parameters),
            _ => new Model1(),
        };
    }
}
