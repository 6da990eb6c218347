using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using MtPrep.Text.Formats;
using MtPrep.Text.Input;
using MtPrep.Text.Tokens;

namespace MtPrep.Tagging.Treebanks;

/// <summary>A sentence with the lines that it was read from, and the line of each word among them.</summary>
internal sealed record ConlluSentence(TaggedSentence Sentence, IReadOnlyList<string> Lines, IReadOnlyList<int> WordLines);

/// <summary>Reads the words and universal tags of a CoNLL-U file.</summary>
internal sealed class ConlluReader(LineReader lines, bool needsTags) : IRecordReader<ConlluSentence>
{
    public const int Columns = 10;
    public const int TagColumn = 3;

    public bool MayBlock => lines.MayBlock;

    public bool TryRead([MaybeNullWhen(false)] out ConlluSentence record)
    {
        (List<string> block, List<int> wordLines, int length) = ([], [], 0);
        (List<string> forms, List<string> tags, List<Contraction> contractions) = ([], [], []);
        while (lines.ReadLine() is { } line && (block.Count == 0 || !string.IsNullOrWhiteSpace(line)))
        {
            if (string.IsNullOrWhiteSpace(line))
            {
                continue;
            }

            block.Add(line);
            if ((length += line.Length) > LineReader.MaxLineBytes)
            {
                throw lines.Location.Error(
                    $"the sentence is longer than {LineReader.MaxLineBytes >> 20} MiB. A blank line must end each sentence."
                );
            }

            string[]? fields = line.StartsWith('#') ? null : Fields(line);
            if (fields is null || fields[0].Contains('.'))
            {
                continue;
            }

            int[] ids = Array.ConvertAll(fields[0].Split('-'), id =>
                int.TryParse(id, CultureInfo.InvariantCulture, out int number) ? number : 0
            );
            if (
                ids[0] != forms.Count + 1
                || ids.Length > 2
                || (ids.Length == 2 && (ids[1] <= ids[0] || contractions.LastOrDefault().End >= ids[0]))
            )
            {
                throw lines.Location.Error(
                    $"word number '{fields[0]}', expected {forms.Count + 1}. A blank line must end each sentence."
                );
            }

            if (ids.Length == 2)
            {
                contractions.Add(new Contraction(ids[0] - 1, ids[1], fields[1]));
                continue;
            }

            forms.Add(fields[1]);
            tags.Add(Tag(fields));
            wordLines.Add(block.Count - 1);
        }

        record =
            contractions.LastOrDefault().End <= forms.Count
                ? new ConlluSentence(new TaggedSentence([.. forms], [.. tags], contractions), block, wordLines)
                : throw lines.Location.Error("the sentence ends inside a multiword token. Add its missing words.");
        return block.Count > 0;
    }

    public void Dispose() => lines.Dispose();

    private string[] Fields(string line) =>
        line.TrimEnd().Split('\t') is var fields && fields.Length == Columns
            ? fields
            : throw lines.Location.Error($"{fields.Length} columns, expected {Columns}. CoNLL-U columns are separated by tabs.");

    private string Tag(string[] fields) =>
        !needsTags || (fields[TagColumn] != "_" && Tokenizer.Fields(fields[TagColumn]).SequenceEqual([fields[TagColumn]]))
            ? fields[TagColumn]
            : throw lines.Location.Error($"'{fields[1]}' has no tag. Fill the fourth column, UPOS.");
}
