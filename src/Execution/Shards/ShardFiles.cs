namespace MtPrep.Execution.Shards;

/// <summary>One file for each shard.</summary>
internal sealed record ShardFiles(IReadOnlyList<string> Paths)
{
    /// <summary>The label of a section that holds one value for each pair of a block.</summary>
    public const int ValuesLabel = 0;

    public SectionFile Open(int shard) => SectionFile.Open(Paths[shard]);

    /// <summary>The sections under a label in all the files, in order.</summary>
    public IEnumerable<T[]> Sections<T>(int label)
        where T : unmanaged => Paths.SelectMany(path => SectionFile.Open(path).ReadAll<T>(label));

    public IEnumerable<T> Values<T>(int label = ValuesLabel)
        where T : unmanaged => Sections<T>(label).SelectMany(values => values);

    public void Delete()
    {
        foreach (string path in Paths)
        {
            File.Delete(path);
        }
    }
}
