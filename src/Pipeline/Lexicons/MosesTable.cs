using System.Buffers;
using MtPrep.Alignment.Model;
using MtPrep.Alignment.Storage;
using MtPrep.Core.Buffers;
using MtPrep.Core.Errors;
using MtPrep.Core.Files;
using MtPrep.Core.Storage;
using MtPrep.Core.Workers;
using MtPrep.Execution.Stages;

namespace MtPrep.Pipeline.Lexicons;

/// <summary>The lexical table that Moses and Marian read. A row is a word, the given word and p(word | given).</summary>
internal sealed record MosesTable(LexiconDirection Direction, double MinProbability = 0)
{
    /// <summary>Marian splits fields at any of these, and silently stops reading at a row that has more than three.</summary>
    private static readonly SearchValues<char> Separators = SearchValues.Create(" \t\n\v\f\r");

    private bool IsForward => Direction == LexiconDirection.Forward;

    /// <summary>The aligner's own counts. Only a direction that was trained knows how often its words go unlinked.</summary>
    public LinkFrequencies CountsIn(ModelBundle file)
    {
        AlignmentModel aligner = file.Require(AlignerFormat.Part).Model;
        return (IsForward ? aligner.Forward : aligner.Reverse) is { } trained
            ? LinkFrequencies.Of(trained.Table)
            : throw new InputException(
                $"{file.Name}: the aligner was trained in the other direction only. Give a corpus to count links in.");
    }

    public void Write(LinkFrequencies counts, OutputFile output, Work work)
    {
        HashSet<string> leftOut = [];
        bool IsField(string word)
        {
            bool isField = word != "" && !word.AsSpan().ContainsAny(Separators);
            if (!isField)
            {
                leftOut.Add(word);
            }

            return isField;
        }

        IEnumerable<LexicalRow> rows = counts
            .Rows(isSourceGiven: IsForward)
            .Where(row => row.Probability >= MinProbability && IsField(row.Word) && IsField(row.Given));
        new BatchLoop<LexicalRow>("writing the table", "rows", work).Printing(output, Write).Run(rows);
        if (leftOut.Count > 0)
        {
            work.Monitor.Warn(
                $"{leftOut.Count} words are left out, such as '{Excerpt.Of(leftOut.First())}': "
                + "a field of this table cannot be empty or hold white space. With `tokenized: true`, no word holds any.");
        }
    }

    private static void Write(LineBuffer buffer, LexicalRow row) =>
        buffer.Append(row.Word).Append(' ').Append(row.Given).Append(' ').Append(row.Probability, "g6").EndLine();
}
