using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Options;
using MtPrep.Alignment.Positions;
using MtPrep.Alignment.Tables;
using MtPrep.Alignment.Words;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Text.Tokens;
using static MtPrep.Core.Storage.PartReader;

namespace MtPrep.Alignment.Storage;

/// <summary>Stores an aligner: its decoding, its words, each direction's position model and table, and any link model.</summary>
internal static class AlignerFormat
{
    [Flags]
    private enum Traits
    {
        None = 0,
        Tokenized = 1,
        SecondEdition = 2,
        LinkModel = 4,
        All = Tokenized | SecondEdition | LinkModel,
    }

    public static ModelPart<SavedAligner> Part { get; } =
        new("aligner", "aligner", "Save one from 'mtprep align', 'mtprep run' or MtPrepModel.TrainAligner.", Write, Read);

    public static void Write(PartWriter writer, SavedAligner aligner)
    {
        writer.Choice(aligner.Decoding.Decode);
        writer.Number(aligner.Decoding.Threshold);
        writer.Number(TraitsOf(aligner.Model) | (aligner.Tokenized ? Traits.Tokenized : Traits.None));
        WriteContent(writer, aligner.Model);
    }

    public static SavedAligner Read(PartReader reader)
    {
        var decoding = new DecodingOptions { Decode = reader.Choice<DecodingMethod>(), Threshold = reader.Number<double>() };
        Traits traits = reader.Number<Traits>();
        AlignmentModel model = ReadContent(reader, traits, Work.Silent);
        bool isSupported = LinkDecoder.Supports(decoding.Decode, model.Forward is not null, model.Reverse is not null);
        bool lacksLinkModel = decoding.Decode == DecodingMethod.LinkModel && model.LinkModel is null;
        Require(isSupported && !lacksLinkModel && decoding.Threshold is >= 0 and <= 1, "an impossible decoding");
        return new SavedAligner(model, decoding, traits.HasFlag(Traits.Tokenized));
    }

    public static void WriteModel(PartWriter writer, AlignmentModel model)
    {
        writer.Number(TraitsOf(model));
        WriteContent(writer, model);
    }

    public static AlignmentModel ReadModel(PartReader reader, Work work) => ReadContent(reader, reader.Number<Traits>(), work);

    private static Traits TraitsOf(AlignmentModel model) =>
        (model.Source.Edition == Edition.Second ? Traits.SecondEdition : Traits.None)
        | (model.LinkModel is null ? Traits.None : Traits.LinkModel);

    private static void WriteContent(PartWriter writer, AlignmentModel model)
    {
        InventoryFormat.Write(writer, model.Source);
        InventoryFormat.Write(writer, model.Target);
        writer.Choice(model.Directions);
        TranslationTable? written = null;
        foreach (DirectionalModel direction in model.DirectionalModels)
        {
            writer.Choice(direction.Positions.Method);
            writer.Array<float>(direction.Positions.Parameters);

            // Joint directions share one table, which is stored once.
            if (direction.Table != written)
            {
                TableFormat.Write(writer, direction.Table);
                written = direction.Table;
            }
        }

        if (model.LinkModel is not null)
        {
            LinkModelFormat.Write(writer, model.LinkModel);
        }
    }

    private static AlignmentModel ReadContent(PartReader reader, Traits traits, Work work)
    {
        Require((traits & ~Traits.All) == 0, "an unknown kind of aligner");
        Edition edition = traits.HasFlag(Traits.SecondEdition) ? Edition.Second : Edition.First;
        Func<WordInventory> sourceWords = InventoryFormat.Read(reader, edition);
        Func<WordInventory> targetWords = InventoryFormat.Read(reader, edition);
        (WordInventory source, WordInventory target) = work.Both(sourceWords, targetWords);
        DirectionalModel ReadDirection(TranslationTable? sharedTable = null)
        {
            IPositionModel positions = PositionModels.Restore(reader.Choice<AlignmentMethod>(), reader.Array<float>());
            return new DirectionalModel(sharedTable ?? TableFormat.Read(reader, source, target, work), positions);
        }

        Directions directions = reader.Choice<Directions>();
        DirectionalModel first = ReadDirection();
        AlignmentModel model = directions switch
        {
            Directions.Joint => new AlignmentModel(first, ReadDirection(first.Table)),
            Directions.Independent => new AlignmentModel(first, ReadDirection()),
            Directions.Forward => new AlignmentModel(first, Reverse: null),
            _ => new AlignmentModel(Forward: null, first),
        };
        return traits.HasFlag(Traits.LinkModel) ? model with { LinkModel = LinkModelFormat.Read(reader, model.Table) } : model;
    }
}
