using MtPrep.Text.Corpora;

namespace MtPrep.Pipeline;

/// <summary>One file for each shard.</summary>
internal sealed record ShardFiles(IReadOnlyList<string> Paths)
{
    public SectionFile Open(int shard) => SectionFile.Open(Paths[shard]);

    /// <summary>The sections under a label in all the files, in order.</summary>
    public IEnumerable<T[]> Sections<T>(int label)
        where T : unmanaged => Paths.SelectMany(path => SectionFile.Open(path).ReadAll<T>(label));

    public IEnumerable<T> Values<T>(int label)
        where T : unmanaged => Sections<T>(label).SelectMany(values => values);

    /// <summary>Writes one value for each pair, in a section for each block.</summary>
    public void Write<T>(ShardLayout layout, IEnumerable<T> values)
        where T : unmanaged
    {
        using IEnumerator<T[]> blocks = values.Chunk(Block.Size).GetEnumerator();
        foreach (int shard in layout.Shards())
        {
            using var file = new SectionWriter(Paths[shard]);
            foreach (int _ in layout.BlocksOf(shard).TakeWhile(_ => blocks.MoveNext()))
            {
                file.Add<T>(label: 0, blocks.Current);
            }

            file.Commit();
        }
    }

    public void Delete() => Paths.ToList().ForEach(File.Delete);
}
