using System.Runtime.CompilerServices;
using MtPrep.Core.Storage;
using MtPrep.MaxEnt.Growth;
using static MtPrep.Core.Storage.PartReader;

namespace MtPrep.MaxEnt.Streaming;

/// <summary>Stores a <see cref="StreamedModel"/>.</summary>
internal static class StreamedFormat
{
    /// <summary>Keys that need more buckets than these, and this many for each feature, are no hashes.</summary>
    private const int UsualBuckets = 1 << 20;

    private const int BucketsForFeature = 64;

    public static void Write(PartWriter writer, StreamedModel model)
    {
        writer.Array<ulong>(model.Features);
        writer.List(model.Growth.Steps, step =>
        {
            writer.Number(step.Features);
            writer.Number(step.TrainingBits);
            writer.Number(step.HeldOutBits);
        });
        writer.Number(model.Growth.BestStep);
        writer.String(model.Growth.Reason);
    }

    public static StreamedModel Read(PartReader reader)
    {
        ulong[] features = reader.Array<ulong>();
        GrowthPoint[] steps = reader.List(() =>
            new GrowthPoint(reader.Number<int>(), reader.Number<double>(), reader.Number<double>())
        );
        var growth = new GrowthTrace(steps, reader.Number<int>(), reader.String());
        Require(ArePacked(features), "features that do not fit together");
        Require((uint)growth.BestStep < steps.Length, "a history that does not fit its model");
        return new StreamedModel(features, growth);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool ArePacked(ulong[] features)
    {
        for (int k = 0; k < features.Length; k++)
        {
            if (!float.IsFinite(HashedWeights.WeightIn(features[k])) || (k > 0 && features[k] <= features[k - 1]))
            {
                return false;
            }
        }

        double buckets = Math.Pow(2, HashedWeights.BucketBitsFor(features));
        return buckets <= Math.Clamp((long)BucketsForFeature * features.Length, UsualBuckets, 1 << HashedWeights.MostBucketBits);
    }
}
