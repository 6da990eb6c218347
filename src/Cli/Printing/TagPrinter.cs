using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Runtime.CompilerServices;
using MtPrep.Cli.Parsing;
using MtPrep.Core.Buffers;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Pipeline.Jobs;
using MtPrep.Pipeline.Printing;
using MtPrep.Tagging.Taggers;
using MtPrep.Tagging.Treebanks;
using MtPrep.Text.Tokens;

namespace MtPrep.Cli.Printing;

internal enum TagFormat
{
    Plain,
    Conllu,
    Jsonl,
}

/// <summary>The ways that <c>tag apply</c> prints a sentence.</summary>
internal sealed partial record TagPrinter : OptionSet, IJobPrinter<TagApplyJob>
{
    [Description("word/TAG, CoNLL-U or JSON Lines. By default, CoNLL-U for CoNLL-U input and plain otherwise.")]
    public TagFormat? Format { get; init; }

    [Description("Print the N likeliest sequences, each after its probability, separated by tabs.")]
    [Range(1, 1000)]
    public int? Best { get; init; }

    public void Run(TagApplyJob job, Work work)
    {
        TagFormat format = Format ?? (job.ReadsConllu && Best is null ? TagFormat.Conllu : TagFormat.Plain);
        job.Run(
            (format, Best) switch
            {
                (TagFormat.Conllu, not null) => throw new ConfigurationException(
                    "CoNLL-U holds one tag for each word. With --best, use the plain or jsonl format."
                ),
                (TagFormat.Conllu, _) when job.ReadsConllu => (buffer, text) => Retag(buffer, text.Original!, text.Tags()),
                (TagFormat.Conllu, _) => (buffer, text) => WriteConllu(buffer, text.Sentence, text.Tags()),
                (TagFormat.Jsonl, _) => (buffer, text) => WriteJson(buffer, text.Sentence, text.Likeliest(Best ?? 1)),
                (_, int count) => (buffer, text) => WriteRanked(buffer, text.Sentence, text.Likeliest(count)),
                _ => (buffer, text) => WritePlain(buffer, text.Sentence, text.Tags()).EndLine(),
            },
            work
        );
    }

    /// <summary>In CoNLL-U that was read, only the tag column changes.</summary>
    private static void Retag(LineBuffer buffer, ConlluSentence read, string[] tags)
    {
        string[] lines = [.. read.Lines];
        foreach ((int line, string tag) in read.WordLines.Zip(tags))
        {
            string[] fields = lines[line].Split('\t');
            fields[ConlluReader.TagColumn] = tag;
            lines[line] = string.Join('\t', fields);
        }

        buffer.Append(string.Join('\n', lines)).Append("\n\n");
    }

    private static void WriteRanked(LineBuffer buffer, Sentence sentence, TagSequence[] sequences)
    {
        foreach ((int rank, TagSequence sequence) in sequences.Where(sequence => sequence.Tags.Length > 0).Index())
        {
            buffer.Separate(rank, '\t').Append(sequence.Probability, "g6").Append('\t');
            WritePlain(buffer, sentence, sequence.Tags);
        }

        buffer.EndLine();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static LineBuffer WritePlain(LineBuffer buffer, Sentence sentence, string[] tags)
    {
        for (int i = 0; i < tags.Length; i++)
        {
            buffer.Separate(i, ' ').Append(sentence.Forms[i]).Append('/').Append(tags[i]);
        }

        return buffer;
    }

    /// <summary>The format has no empty sentence, so a blank line gives nothing.</summary>
    private static void WriteConllu(LineBuffer buffer, Sentence sentence, string[] tags)
    {
        if (tags.Length == 0)
        {
            return;
        }

        buffer.Append("# text = ").Append(string.Join(' ', Tokenizer.Fields(sentence.Text))).EndLine();
        for (int i = 0; i < tags.Length; i++)
        {
            string spacing = i + 1 < tags.Length && sentence.TouchesPrevious(i + 1) ? "SpaceAfter=No" : "_";
            buffer.Append(i + 1).Append($"\t{sentence.Forms[i]}\t_\t{tags[i]}\t_\t_\t_\t_\t_\t{spacing}").EndLine();
        }

        buffer.EndLine();
    }

    private static void WriteJson(LineBuffer buffer, Sentence sentence, TagSequence[] sequences) =>
        buffer.AppendJson(json =>
        {
            json.WriteString("text", sentence.Text);
            json.WriteTokens(sentence);
            json.WriteArray("tags", sequences[0].Tags, json.WriteStringValue);
            json.WriteObjects("best", sequences, sequence =>
            {
                json.WriteArray("tags", sequence.Tags, json.WriteStringValue);
                json.WriteNumber("probability", (float)sequence.Probability);
            });
        });
}
