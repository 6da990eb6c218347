using MtPrep.Alignment.Numerics;
using MtPrep.Alignment.Rescoring;
using MtPrep.Alignment.Tables;
using MtPrep.Core.Storage;
using static MtPrep.Core.Storage.PartReader;

namespace MtPrep.Alignment.Storage;

/// <summary>Stores a link model: its templates, the traits of each language, and each round's weights without padding.</summary>
internal static class LinkModelFormat
{
    /// <summary>Keeps a score finite.</summary>
    private const float LargestWeight = 1e6f;

    public static void Write(PartWriter writer, LinkModel model)
    {
        writer.Number(model.Threshold);
        writer.Number(model.Validation.GoldPairs);
        writer.Number(model.Validation.AerWithout);
        writer.Number(model.Validation.AerWith);
        writer.List(model.Features.Templates, template =>
        {
            WriteReading(writer, template.First);
            WriteReading(writer, template.Second);
        });
        writer.Array<ulong>(model.Features.Source.Known);
        writer.Array<ulong>(model.Features.Target.Known);
        writer.List(model.Rounds, weights =>
        {
            for (int row = 0; row < weights.Rows; row++)
            {
                writer.Array<float>(weights[row][..model.Features.Templates.Count]);
            }
        });
    }

    public static LinkModel Read(PartReader reader, TranslationTable table)
    {
        double threshold = reader.Number<double>();
        var validation = new LinkValidation(reader.Number<int>(), reader.Number<double>(), reader.Number<double>());
        LinkTemplate[] templates = reader.List(() => new LinkTemplate(ReadReading(reader), ReadReading(reader)));
        var source = new WordTraits(reader.Array<ulong>(), table.Source);
        var features = new LinkFeatures(templates, source, new WordTraits(reader.Array<ulong>(), table.Target));
        Matrix[] rounds = reader.List(() => ReadWeights(reader, features));
        Require(threshold is >= 0 and <= 1 && templates.Length > 0 && rounds.Length > 0, "an impossible link model");
        return new LinkModel(features, rounds, threshold, validation);
    }

    private static void WriteReading(PartWriter writer, Reading reading)
    {
        writer.Choice(reading.Plane);
        writer.Number(reading.Source);
        writer.Number(reading.Target);
    }

    /// <summary>The planes are read unchecked, so an offset must be within their margins.</summary>
    private static Reading ReadReading(PartReader reader)
    {
        var reading = new Reading(reader.Choice<Plane>(), reader.Number<int>(), reader.Number<int>());
        static bool IsNear(int offset) => offset is >= -Reading.Reach and <= Reading.Reach;
        Require(Enum.IsDefined(reading.Plane) && IsNear(reading.Source) && IsNear(reading.Target), "an impossible link template");
        return reading;
    }

    private static Matrix ReadWeights(PartReader reader, LinkFeatures features)
    {
        float[][] rows = [.. Enumerable.Range(0, features.RowCount).Select(_ => reader.Array<float>())];
        bool Fits(float[] row) => row.Length == features.Templates.Count && row.All(weight => Math.Abs(weight) < LargestWeight);
        Require(rows.All(Fits), "impossible link weights");
        var weights = new Matrix();
        weights.Reset(rows.Length, features.Width);
        foreach ((int index, float[] row) in rows.Index())
        {
            row.CopyTo(weights[index]);
        }

        return weights;
    }
}
