using System.Text;
using MtPrep.Core.Buffers;
using MtPrep.Core.Errors;
using MtPrep.Core.Storage;
using MtPrep.Text.Corpora;

namespace MtPrep.Pipeline;

/// <summary>The two sections of a <see cref="TextBlock"/>, ready to be written.</summary>
internal sealed record PackedText(PartWriter Text, PartWriter Locations, int Pairs);

/// <summary>The text of a block's pairs as it was read, in UTF-8, with each pair's file and line.</summary>
internal sealed class TextBlock(SectionFile shard, int block)
{
    public const int TextLabel = 0;
    public const int LocationsLabel = 1;

    // Each half is read when it is first asked for.
    private (Rows<byte> Source, Rows<byte> Target)? _text;
    private (string[] Files, int[] FileOf, long[] Lines)? _locations;

    public int Count => Text.Source.Count;

    private (Rows<byte> Source, Rows<byte> Target) Text => _text ??= ReadText(shard.Read(TextLabel, block));

    public TextPair this[int pair] => new(Source(pair), Target(pair), LocationOf(pair));

    public static PackedText Pack(IReadOnlyList<TextPair> pairs)
    {
        (Rows<byte> source, Rows<byte> target) = (
            Pack([.. pairs.Select(pair => pair.Source)]),
            Pack([.. pairs.Select(pair => pair.Target)])
        );
        (var text, var locations, var files) = (
            new PartWriter(source.Values.Length + target.Values.Length + (9 * Block.Size)),
            new PartWriter(),
            new Vocabulary()
        );
        text.Rows(source);
        text.Rows(target);
        int[] fileOf = [.. pairs.Select(pair => files.Add(pair.Location.File))];
        locations.List(files.Words, locations.String);
        locations.Array<int>(fileOf);
        locations.Array<long>([.. pairs.Select(pair => pair.Location.Line)]);
        return new PackedText(text, locations, pairs.Count);
    }

    public string Source(int pair) => Encoding.UTF8.GetString(Text.Source[pair]);

    public string Target(int pair) => Encoding.UTF8.GetString(Text.Target[pair]);

    public Location LocationOf(int pair)
    {
        (string[] files, int[] fileOf, long[] lines) = _locations ??= ReadLocations(shard.Read(LocationsLabel, block));
        return new Location(files[fileOf[pair]], lines[pair]);
    }

    private static (Rows<byte>, Rows<byte>) ReadText(PartReader reader) => (reader.Rows<byte>(), reader.Rows<byte>());

    private static (string[], int[], long[]) ReadLocations(PartReader reader) =>
        (reader.List(reader.String), reader.Array<int>(), reader.Array<long>());

    private static Rows<byte> Pack(string[] lines)
    {
        byte[] bytes = GC.AllocateUninitializedArray<byte>(lines.Sum(Encoding.UTF8.GetByteCount));
        int[] starts = new int[lines.Length + 1];
        for (int i = 0; i < lines.Length; i++)
        {
            starts[i + 1] = starts[i] + Encoding.UTF8.GetBytes(lines[i], bytes.AsSpan(starts[i]));
        }

        return new Rows<byte>(bytes, starts);
    }
}
