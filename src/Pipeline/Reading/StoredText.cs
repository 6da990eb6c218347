using System.Text;
using MtPrep.Core.Buffers;
using MtPrep.Core.Errors;
using MtPrep.Core.Storage;
using MtPrep.Corpora.Records;
using MtPrep.Execution.Shards;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Reading;

/// <summary>The two sections of a <see cref="StoredText"/>, ready to be written.</summary>
internal sealed record PackedText(PartWriter Text, PartWriter Locations, TextDigest Digest)
{
    public void AddTo(SectionWriter file)
    {
        file.Add(StoredText.TextLabel, Text);
        file.Add(StoredText.LocationsLabel, Locations);
    }
}

/// <summary>
/// A block of a text file: its pairs in UTF-8, and each pair's file, line, unit and <see cref="UnitDetails"/>. Either is read
/// when first asked for.
/// </summary>
internal sealed class StoredText(SectionFile file, int block)
{
    public const int TextLabel = 0;
    public const int LocationsLabel = 1;
    public const int FirstFreeLabel = 2;

    private Sides Text => field ??= Sides.Read(file.Read(TextLabel, block));

    private Origins Locations => field ??= Origins.Read(file.Read(LocationsLabel, block));

    public static PackedText Pack(IReadOnlyList<TextPair> pairs)
    {
        Rows<byte> source = ToUtf8([.. pairs.Select(pair => pair.Source)]);
        Rows<byte> target = ToUtf8([.. pairs.Select(pair => pair.Target)]);
        int roomForLengths = sizeof(int) * (source.Starts.Length + target.Starts.Length + 4);
        var text = new PartWriter(source.Values.Length + target.Values.Length + roomForLengths);
        text.Rows(source);
        text.Rows(target);

        var files = new Vocabulary();
        int[] fileOf = [.. pairs.Select(pair => files.Add(pair.Location.File))];
        var locations = new PartWriter();
        locations.List(files.Words, locations.String);
        locations.Array<int>(fileOf);
        locations.Array<long>([.. pairs.Select(pair => pair.Location.Line)]);
        bool hasUnits = pairs.Any(pair => pair.Location.Unit is not null);
        locations.List<string>(hasUnits ? [.. pairs.Select(pair => pair.Location.Unit ?? "")] : [], locations.String);
        UnitDetails.Write(locations, pairs);
        return new PackedText(text, locations, TextDigest.Of(source, target));
    }

    public TextPair PairAt(int pair) => Locations.Details.AddTo(new(Source(pair), Target(pair), LocationOf(pair)), pair);

    public string Source(int pair) => Encoding.UTF8.GetString(Text.Source[pair]);

    public string Target(int pair) => Encoding.UTF8.GetString(Text.Target[pair]);

    public Location LocationOf(int pair) =>
        new(Locations.Files[Locations.FileOf[pair]], Locations.Lines[pair])
        {
            Unit = Locations.Units.ElementAtOrDefault(pair) is [_, ..] unit ? unit : null,
        };

    private static Rows<byte> ToUtf8(string[] lines)
    {
        byte[] bytes = GC.AllocateUninitializedArray<byte>(lines.Sum(Encoding.UTF8.GetByteCount));
        int[] starts = new int[lines.Length + 1];
        for (int i = 0; i < lines.Length; i++)
        {
            starts[i + 1] = starts[i] + Encoding.UTF8.GetBytes(lines[i], bytes.AsSpan(starts[i]));
        }

        return new Rows<byte>(bytes, starts);
    }

    private sealed record Sides(Rows<byte> Source, Rows<byte> Target)
    {
        public static Sides Read(PartReader reader) => new(reader.Rows<byte>(), reader.Rows<byte>());
    }

    private sealed record Origins(string[] Files, int[] FileOf, long[] Lines, string[] Units, UnitDetails Details)
    {
        public static Origins Read(PartReader reader) =>
            new(
                Files: reader.List(reader.String),
                FileOf: reader.Array<int>(),
                Lines: reader.Array<long>(),
                Units: reader.List(reader.String),
                Details: UnitDetails.Read(reader)
            );
    }
}
