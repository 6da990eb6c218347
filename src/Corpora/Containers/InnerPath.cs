using MtPrep.Core.Files;

namespace MtPrep.Corpora.Containers;

/// <summary>
/// A path that may go on inside a file, to an archive's member or a workbook's sheet: <c>corpus.zip/train.tsv</c>.
/// </summary>
internal readonly record struct InnerPath(string File, string? Inside)
{
    public static InnerPath Of(string path)
    {
        if (Path.Exists(ShellPath.Of(path)))
        {
            return new InnerPath(path, Inside: null);
        }

        for (int slash = path.Length - 1; slash > 0; slash--)
        {
            bool isSeparator = path[slash] == '/' || path[slash] == Path.DirectorySeparatorChar;
            if (isSeparator && System.IO.File.Exists(ShellPath.Of(path[..slash])))
            {
                return new InnerPath(path[..slash], path[(slash + 1)..]);
            }
        }

        return new InnerPath(path, Inside: null);
    }
}
