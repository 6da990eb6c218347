using System.Text;
using MtPrep.Text.Subwords;

namespace MtPrep.Tests;

/// <summary>A SentencePiece model file written field by field, for what <c>spm_train</c> never makes.</summary>
internal sealed record MadePieceModel
{
    public VocabularyEntry[] Pieces { get; init; } =
    [
        new("▁", -1, PieceKind.Normal),
        new("a", -2, PieceKind.Normal),
        new("b", -2, PieceKind.Normal),
        new("ab", -2.5f, PieceKind.Normal),
        new("▁ab", -3, PieceKind.Normal),
        new("<b>", 0, PieceKind.UserDefined),
    ];

    public bool IsBpe { get; init; }

    /// <summary>Whether its one rule of normalisation turns A into a.</summary>
    public bool LowersA { get; init; }

    /// <summary>More fields for its normaliser.</summary>
    public byte[] Normalizer { get; init; } = [];

    public static byte[] Field(int number, int value) => [.. Varint(number << 3), .. Varint(value)];

    public byte[] ToBytes() =>
        [
            .. Pieces.Prepend(new("<unk>", 0, PieceKind.Unknown)).SelectMany(piece => Field(1, Entry(piece))),
            .. Field(2, Field(3, IsBpe ? 2 : 1)),
            .. Field(3, [.. Field(2, LowersA ? OneRule() : []), .. Normalizer]),
        ];

    private static byte[] Field(int number, byte[] bytes) => [.. Varint((number << 3) | 2), .. Varint(bytes.Length), .. bytes];

    private static byte[] Varint(int value) => value < 0x80 ? [(byte)value] : [(byte)(value | 0x80), .. Varint(value >> 7)];

    private static byte[] Entry(VocabularyEntry piece)
    {
        const byte ScoreField = (2 << 3) | 5;
        byte[] score = [ScoreField, .. BitConverter.GetBytes(piece.Score)];
        return [.. Field(1, Encoding.UTF8.GetBytes(piece.Text)), .. score, .. Field(3, (int)piece.Kind)];
    }

    /// <summary>The root's children are at offset 1, and so is the leaf of A. Every other unit is a leaf of value 0.</summary>
    private static byte[] OneRule()
    {
        uint[] units = [.. Enumerable.Repeat(1u << 31, 256)];
        units[0] = 1 << 10;
        units[1 ^ 'A'] = (1 << 10) | (1 << 8) | 'A';
        return [.. BitConverter.GetBytes(units.Length * sizeof(uint)), .. units.SelectMany(BitConverter.GetBytes), .. "a\0"u8];
    }
}
