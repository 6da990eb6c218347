using System.Text;
using MtPrep;

namespace Compatibility;

/// <summary>Links and limits in the pieces of SentencePiece models.</summary>
internal static class PieceChecks
{
    private const string Source = "Le taux monte.";
    private const string Target = "The rate rises.";

    public static void Run(Fixtures fixtures)
    {
        string[] sourcePieces = ["▁Le", "▁ta", "ux", "▁monte", "."];
        string[] targetPieces = ["▁The", "▁rate", "▁ris", "es", "."];
        var options = new ModelOptions
        {
            SourcePieceModel = WriteModel("source.spm", sourcePieces),
            TargetPieceModel = WriteModel("target.spm", targetPieces),
            MaxPieces = 3,
        };
        Expect.True(options is { SourcePieceModel: "source.spm", TargetPieceModel: "target.spm", MaxPieces: 3 });

        MtPrepModel model = fixtures.Model("run", options);
        PieceAlignment alignment = model.AlignPieces(Source, Target);
        Expect.Sequence(sourcePieces, alignment.SourcePieces);
        Expect.Sequence(targetPieces, alignment.TargetPieces);
        Expect.Equal("0-0 1-1 2-1 3-2 3-3 4-4", alignment.ToString());
        Expect.Equal(alignment.ToString(), string.Join(' ', alignment.Links.Select(link => $"{link.Source}-{link.Target}")));
        Expect.Equal(model.Align(Source, Target).Score, alignment.Score);
        Expect.Sequence(["Le taux", "monte."], model.Segment(Source).Segments);
    }

    /// <summary>A unigram model of these pieces and the unknown one, with every setting at its default.</summary>
    private static string WriteModel(string path, string[] pieces)
    {
        static byte[] Field(int number, params byte[] content) => [(byte)((number << 3) | 2), (byte)content.Length, .. content];
        static byte[] Piece(string text, byte type) => Field(1, [.. Field(1, Encoding.UTF8.GetBytes(text)), 3 << 3, type]);

        byte[] vocabulary = [.. Piece("<unk>", type: 2), .. pieces.SelectMany(piece => Piece(piece, type: 1))];
        File.WriteAllBytes(path, [.. vocabulary, .. Field(2), .. Field(3)]);
        return path;
    }
}
