namespace MtPrep.Execution.Shards;

/// <summary>One file for each shard.</summary>
internal sealed record ShardFiles(IReadOnlyList<string> Paths)
{
    /// <summary>The one label of the files that <see cref="WriteValues"/> makes.</summary>
    public const int ValuesLabel = 0;

    public SectionFile Open(int shard) => SectionFile.Open(Paths[shard]);

    /// <summary>The sections under a label in all the files, in order.</summary>
    public IEnumerable<T[]> Sections<T>(int label)
        where T : unmanaged => Paths.SelectMany(path => SectionFile.Open(path).ReadAll<T>(label));

    public IEnumerable<T> Values<T>(int label = ValuesLabel)
        where T : unmanaged => Sections<T>(label).SelectMany(values => values);

    /// <summary>Writes one value for each pair, in a section for each block.</summary>
    public void WriteValues<T>(ShardLayout layout, IEnumerable<T> values)
        where T : unmanaged
    {
        using IEnumerator<T[]> blocks = values.Chunk(layout.BlockPairs).GetEnumerator();
        foreach (int shard in layout.Shards())
        {
            using var file = new SectionWriter(Paths[shard]);
            for (int left = layout.BlocksOf(shard).Count(); left > 0 && blocks.MoveNext(); left--)
            {
                file.Add<T>(ValuesLabel, blocks.Current);
            }

            file.Commit();
        }
    }

    public void Delete()
    {
        foreach (string path in Paths)
        {
            File.Delete(path);
        }
    }
}
