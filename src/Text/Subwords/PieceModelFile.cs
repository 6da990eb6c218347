using System.Text;
using System.Text.Unicode;
using Google.Protobuf;
using MtPrep.Core.Files;
using MtPrep.Core.Storage;
using MtPrep.Text.Tokens;

namespace MtPrep.Text.Subwords;

/// <summary>
/// Reads the file that <c>spm_train</c> writes, and refuses any model whose pieces could differ from <c>spm_encode</c>'s. The
/// names and numbers of the fields are those of <c>sentencepiece_model.proto</c>.
/// </summary>
internal static class PieceModelFile
{
    private const string Remedy = "Give the .model file that spm_train wrote; Marian names it .spm.";

    /// <summary>A model of a million pieces has a quarter of this.</summary>
    private const int MostBytes = 100 << 20;

    private enum ModelField { Pieces = 1, TrainerSpec = 2, NormalizerSpec = 3 }

    private enum PieceField { Piece = 1, Score = 2, Type = 3 }

    private enum TrainerField { ModelType = 3, TreatWhitespaceAsSuffix = 24, ByteFallback = 35 }

    private enum NormalizerField
    {
        Name = 1,
        PrecompiledCharsmap = 2,
        AddDummyPrefix = 3,
        RemoveExtraWhitespaces = 4,
        EscapeWhitespaces = 5,
        NormalizationRuleTsv = 6,
    }

    private enum ModelType { Unigram = 1, Bpe = 2, Word = 3, Char = 4 }

    public static PieceModel Load(string path)
    {
        using FileStream file = ReadableFile.Open(path);
        using var bytes = new MemoryStream();
        byte[] block = new byte[1 << 16];
        for (int count = file.Read(block); count > 0 && bytes.Length < MostBytes; count = file.Read(block))
        {
            bytes.Write(block, 0, count);
        }

        return bytes.Length < MostBytes
            ? Parse(bytes.ToArray(), path)
            : throw new InputException($"{path}: is too large to be a SentencePiece model. {Remedy}");
    }

    public static PieceModel Parse(byte[] bytes, string name)
    {
        try
        {
            return Build(new ProtobufMessage<ModelField>(ByteString.CopyFrom(bytes)));
        }
        catch (Exception error) when (error is InvalidDataException or InvalidProtocolBufferException)
        {
            throw new InputException($"{name}: {WhatIs(bytes)}. {Remedy}", error);
        }
        catch (NotSupportedException error)
        {
            throw new InputException(
                $"{name}: MtPrep cannot follow this SentencePiece model exactly: {error.Message}. "
                + "Give a unigram or BPE model as Google's spm_train writes it.", error);
        }
    }

    private static string WhatIs(byte[] bytes) =>
        bytes switch
        {
            [] => "is empty",
            _ when bytes.AsSpan().StartsWith(ModelFile.Magic) => "is an MtPrep model, not a SentencePiece model",
            _ when Utf8.IsValid(bytes) && !bytes.Contains((byte)0) => "is text, not a SentencePiece model",
            _ => "is no SentencePiece model, or is damaged or cut short",
        };

    private static PieceModel Build(ProtobufMessage<ModelField> model)
    {
        // These come last in the file, which has no length or checksum to show that it is whole.
        var trainer = new ProtobufMessage<TrainerField>(model.Required(ModelField.TrainerSpec));
        var normalizer = new ProtobufMessage<NormalizerField>(model.Required(ModelField.NormalizerSpec));
        var vocabulary = new PieceVocabulary(
            [.. model.All<ByteString>(ModelField.Pieces).Select(piece => ReadEntry(new ProtobufMessage<PieceField>(piece)))],
            fallsBackToBytes: trainer.Flag(TrainerField.ByteFallback, unset: false)
        );
        bool marksEnds = trainer.Flag(TrainerField.TreatWhitespaceAsSuffix, unset: false);
        IPieceSplitter splitter = SplitterFor(trainer, vocabulary);
        return new PieceModel(vocabulary, ReadNormalizer(normalizer, vocabulary.UserDefined, marksEnds), splitter);
    }

    private static VocabularyEntry ReadEntry(ProtobufMessage<PieceField> piece)
    {
        ReadOnlySpan<byte> text = piece.Required(PieceField.Piece).Span;
        return new VocabularyEntry(
            Utf8.IsValid(text) ? Encoding.UTF8.GetString(text) : throw new InvalidDataException(),
            piece.Get(PieceField.Score, unset: 0f),
            (PieceKind)piece.Get(PieceField.Type, unset: (long)PieceKind.Normal)
        );
    }

    private static PieceNormalizer ReadNormalizer(ProtobufMessage<NormalizerField> spec, Trie userDefined, bool marksEnds)
    {
        if (spec.UsesOtherFields)
        {
            throw new NotSupportedException("its normaliser has a setting of another build, such as Marian's case encoding");
        }

        if (!spec.Flag(NormalizerField.EscapeWhitespaces, unset: true))
        {
            throw new NotSupportedException($"it does not write spaces as {NormalizedText.SpaceMark}");
        }

        ByteString rules = spec.Get(NormalizerField.PrecompiledCharsmap, unset: ByteString.Empty);
        return new PieceNormalizer(
            Rules: rules.IsEmpty ? null : new CharacterMap(rules.Span),
            Protected: userDefined,
            AddsSpace: spec.Flag(NormalizerField.AddDummyPrefix, unset: true),
            RemovesExtraSpaces: spec.Flag(NormalizerField.RemoveExtraWhitespaces, unset: true),
            marksEnds
        );
    }

    private static IPieceSplitter SplitterFor(ProtobufMessage<TrainerField> trainer, PieceVocabulary vocabulary) =>
        (ModelType)trainer.Get(TrainerField.ModelType, unset: (long)ModelType.Unigram) switch
        {
            ModelType.Unigram => new UnigramSplitter(vocabulary),
            ModelType.Bpe when vocabulary.Entries.Any(entry => entry.Kind == PieceKind.Unused) =>
                throw new NotSupportedException("it is a BPE model with pieces that are marked as unused"),
            ModelType.Bpe => new BpeSplitter(vocabulary),
            var other => throw new NotSupportedException($"its type is {other.ToString().ToLowerInvariant()}"),
        };
}
