using MtPrep.Alignment.Options;

namespace MtPrep.Alignment.Positions;

internal static class PositionModels
{
    /// <summary>An untrained model, to follow the one that <paramref name="previous"/> passes trained.</summary>
    public static IPositionModel Untrained(AlignmentMethod method, IPositionModel? previous = null) =>
        method switch
        {
            AlignmentMethod.Hmm => Hmm.Initial,
            AlignmentMethod.Model2 => new Model2(Model2.InitialTension),
            AlignmentMethod.Model3 => Model3.Initial(previous as Hmm ?? Hmm.Initial),
            _ => new Model1(),
        };

    /// <summary>The weighted mean of two models' parameters.</summary>
    public static IPositionModel Blend(IPositionModel first, IPositionModel second, float shareOfSecond)
    {
        float Mean(float a, float b) => ((1 - shareOfSecond) * a) + (shareOfSecond * b);
        return Restore(first.Method, [.. first.Parameters.Zip(second.Parameters, Mean)]);
    }

    /// <exception cref="InvalidDataException">The parameters are not this model's.</exception>
    public static IPositionModel Restore(AlignmentMethod method, float[] parameters)
    {
        int expected = Untrained(method).Parameters.Length;
        if (expected >= Hmm.WeightCount && parameters.Length == expected - Hmm.WeightCount + Hmm.FirstEditionWeightCount)
        {
            parameters = [.. Hmm.Widen(parameters), .. parameters[Hmm.FirstEditionWeightCount..]];
        }

        bool arePositive = parameters.All(parameter => float.IsFinite(parameter) && parameter > 0);
        if (!arePositive || parameters.Length != expected)
        {
            throw new InvalidDataException("impossible position parameters");
        }

        return method switch
        {
            AlignmentMethod.Hmm => new Hmm(parameters),
            AlignmentMethod.Model2 => new Model2(parameters[0]),
            AlignmentMethod.Model3 => new Model3(new Hmm(parameters[..Hmm.WeightCount]), parameters[Hmm.WeightCount..]),
            _ => new Model1(),
        };
    }
}
