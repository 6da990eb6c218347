using System.Runtime.CompilerServices;
using MtPrep.Cli.Streaming;
using MtPrep.Core.Buffers;
using MtPrep.Tagging.Features;
using MtPrep.Tagging.Taggers;
using MtPrep.Tagging.Treebanks;
using MtPrep.Text.Tokens;

namespace MtPrep.Cli.Learning;

internal enum TagFormat
{
    Plain,
    Conllu,
    Jsonl,
}

/// <summary>The ways that <c>tag apply</c> prints a sentence. <paramref name="best"/> asks for that many sequences.</summary>
internal sealed class TagPrinter(Tagger tagger, TagFormat format, int? best)
{
    public void Write(LineBuffer buffer, Sentence sentence)
    {
        var passage = Passage.Of(sentence);
        if (format == TagFormat.Conllu)
        {
            WriteConllu(buffer, sentence, tagger.Tag(passage));
        }
        else if (format == TagFormat.Jsonl)
        {
            WriteJson(buffer, sentence, tagger.TagBest(passage, best ?? 1));
        }
        else if (best is int count)
        {
            IEnumerable<TagSequence> sequences = tagger.TagBest(passage, count).Where(sequence => sequence.Tags.Length > 0);
            foreach ((int rank, TagSequence sequence) in sequences.Index())
            {
                buffer.Separate(rank, '\t').Append(sequence.Probability, "g6").Append('\t');
                WritePlain(buffer, sentence, sequence.Tags);
            }

            buffer.EndLine();
        }
        else
        {
            WritePlain(buffer, sentence, tagger.Tag(passage)).EndLine();
        }
    }

    /// <summary>In CoNLL-U, only the tag column changes.</summary>
    public void Write(LineBuffer buffer, ConlluSentence read)
    {
        if (format != TagFormat.Conllu)
        {
            Write(buffer, Sentence.Of(read.Sentence.Forms, tagger.Edition));
            return;
        }

        string[] lines = [.. read.Lines];
        foreach ((int line, string tag) in read.WordLines.Zip(tagger.Tag(read.Sentence.ToPassage(tagger.Edition))))
        {
            string[] fields = lines[line].Split('\t');
            fields[ConlluReader.TagColumn] = tag;
            lines[line] = string.Join('\t', fields);
        }

        buffer.Append(string.Join('\n', lines)).Append("\n\n");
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
