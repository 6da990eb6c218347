using MtPrep.Text.Tokens;

namespace MtPrep.Text.Subwords;

/// <summary>The numbers are those of the model file.</summary>
internal enum PieceKind
{
    Normal = 1,
    Unknown = 2,
    Control = 3,
    UserDefined = 4,
    Unused = 5,
    Byte = 6,
}

internal readonly record struct VocabularyEntry(string Text, float Score, PieceKind Kind);

/// <summary>The pieces of a SentencePiece model, by id. Immutable.</summary>
internal sealed class PieceVocabulary
{
    private static readonly string[] ByteNames = [.. Enumerable.Range(0, 256).Select(value => $"<0x{value:X2}>")];

    /// <exception cref="InvalidDataException">SentencePiece would not load these entries either.</exception>
    public PieceVocabulary(VocabularyEntry[] entries, bool fallsBackToBytes)
    {
        Entries = entries;
        FallsBackToBytes = fallsBackToBytes;
        bool areDistinct = entries.DistinctBy(entry => entry.Text).Count() == entries.Length;
        HashSet<string> bytes = [.. OfKind(PieceKind.Byte).Select(piece => piece.Text)];
        bool hasItsBytes = bytes.SetEquals(fallsBackToBytes ? ByteNames : []);
        if (!areDistinct || !hasItsBytes || !entries.All(IsSound) || OfKind(PieceKind.Unknown).ToArray() is not [var unknown])
        {
            throw new InvalidDataException();
        }

        UnknownName = unknown.Text;
        Matchable = TrieOf(OfKind(PieceKind.Normal).Concat(OfKind(PieceKind.UserDefined)));
        UserDefined = TrieOf(OfKind(PieceKind.UserDefined));
    }

    public VocabularyEntry[] Entries { get; }

    /// <summary>Whether text that no piece matches becomes its UTF-8 bytes, and not the unknown piece.</summary>
    public bool FallsBackToBytes { get; }

    /// <summary>Usually <c>&lt;unk&gt;</c>.</summary>
    public string UnknownName { get; }

    /// <summary>The pieces that text can be made of.</summary>
    public Trie Matchable { get; }

    /// <summary>Those of them that are never normalised or merged.</summary>
    public Trie UserDefined { get; }

    public static string NameOf(byte value) => ByteNames[value];

    private static Trie TrieOf(IEnumerable<(string Text, int Id)> pieces) =>
        new(pieces.Select(piece => (Array.ConvertAll(piece.Text.ToCharArray(), unit => (int)unit), piece.Id)));

    private static bool IsSound(VocabularyEntry entry) =>
        entry.Text != "" && !entry.Text.Contains('\0') && float.IsFinite(entry.Score) && Enum.IsDefined(entry.Kind);

    private IEnumerable<(string Text, int Id)> OfKind(PieceKind kind) =>
        Entries.Index().Where(entry => entry.Item.Kind == kind).Select(entry => (entry.Item.Text, entry.Index));
}
