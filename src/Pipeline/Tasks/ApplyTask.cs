using MtPrep.Alignment.Links;
using MtPrep.Core.Buffers;
using MtPrep.Core.Errors;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Models.Context.Learning;
using MtPrep.Models.Reordering;
using MtPrep.Text.Corpora;

namespace MtPrep.Pipeline;

/// <summary>
/// Applies the models to a shard, and writes its part of each file in <see cref="FileNames"/>, labelled by position there.
/// </summary>
internal sealed record ApplyTask(AlignedShards Shards, Preparer Preparer, bool WithReordered, bool WithCleaned)
    : ShardTask(Shards.Text.Layout)
{
    internal override string Name => "lines";

    /// <summary><see cref="LinesOf"/> fills them in this order.</summary>
    internal string[] FileNames =>
        [
            "links.txt",
            "parts.txt",
            "prepared.txt",
            .. WithReordered ? ["reordered.source.txt", "reordered.target.txt", "reordered.links.txt"] : Array.Empty<string>(),
            .. WithCleaned ? ["clean.source.txt", "clean.target.txt", "rejects.tsv"] : Array.Empty<string>(),
        ];

    protected override void Fill(int shard, SectionWriter result, ProgressCounter step, Work work)
    {
        Func<int, AlignedBlock> read = Shards.Open(shard);
        ForBlocks(
            shard,
            block => LinesOf(read(block)),
            files =>
            {
                foreach ((int label, LineBuffer lines) in files.Index())
                {
                    result.Add(label, lines.Bytes.Span);
                }
            },
            step,
            work
        );
    }

    /// <summary>A token with a space in it would be read back as two, and shift every link after it.</summary>
    private static string Join(IEnumerable<string> forms) => string.Join(' ', forms.Select(form => form.Replace(' ', '␣')));

    /// <summary>
    /// A reject is its file, line, reason, source and target. A tab or other control character in them becomes a space.
    /// </summary>
    private static void WriteCleaned(TextPair pair, Rejection verdict, LineBuffer source, LineBuffer target, LineBuffer rejects)
    {
        if (verdict == Rejection.None)
        {
            source.Append(pair.Source).EndLine();
            target.Append(pair.Target).EndLine();
            return;
        }

        string[] fields =
        [
            pair.Location.File,
            Setting.Format(pair.Location.Line),
            Setting.Format(verdict),
            pair.Source,
            pair.Target,
        ];
        rejects.Append(string.Join('\t', fields.Select(Excerpt.Printable))).EndLine();
    }

    private LineBuffer[] LinesOf(AlignedBlock block)
    {
        LineBuffer[] files = [.. FileNames.Select(_ => new LineBuffer())];
        string[] partNames = [.. Enum.GetValues<Part>().Select(part => Setting.Format(part))];
        for (int pair = 0; pair < block.Fates.Length; pair++)
        {
            (Link[] links, Preparation prepared) = (block.Alignment(pair).Links, Preparer.Prepare(block.Source(pair)));
            files[0].Append(links).EndLine();
            files[1].Append(block.Fates[pair].Lot is { } lot ? partNames[(int)lot.Part] : "unused").EndLine();
            files[2].Append(prepared.ToString()).EndLine();
            if (WithReordered)
            {
                // Unlike the prepared text, this has no limit on a segment's length to respect.
                int[] order = (Preparer.Reordering?.Reorder(prepared.Passage) ?? Reordered.Unchanged).Permutation(
                    prepared.Sentence.Length
                );
                files[3].Append(Join(order.Select(token => prepared.Sentence.Forms[token]))).EndLine();
                files[4].Append(Join(block.Target(pair).Forms)).EndLine();
                files[5].Append(Reordered.Follow(links, order)).EndLine();
            }

            if (WithCleaned)
            {
                WriteCleaned(block.Text[pair], block.Fates[pair].Verdict, files[^3], files[^2], files[^1]);
            }
        }

        return files;
    }
}
