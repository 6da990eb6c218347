using MtPrep.Core.Workers;
using MtPrep.Execution.Memory;
using MtPrep.Execution.Stages;

namespace MtPrep.Pipeline.SentencePairing;

/// <summary>A document and its translation, as sentences. Their <paramref name="Number"/> is from 1.</summary>
internal sealed record DocumentPair(int Number, FilePair Files, DocumentSentence[] Source, DocumentSentence[] Target);

/// <summary>
/// Reads documents as a stream, and hands them on in the groups that learn from each other. So time is linear in their number,
/// and memory does not grow with it.
/// </summary>
internal static class DocumentGroups
{
    public const long LeastBudget = 256 * ByteSize.Megabyte;

    /// <summary>For a sentence's text and for pairing it, in a last group that is half as large again as the others.</summary>
    private const long SentenceBytes = 10_000;

    public static int SizeFor(PairingOptions options, MemoryBudget budget) =>
        (int)Math.Min(options.GroupSentences, budget.BytesForData / SentenceBytes ?? long.MaxValue);

    /// <summary>No document is divided. A rest of under half the <paramref name="size"/> joins the group before it.</summary>
    public static void Read(FilePairs files, SentenceReader reader, int size, Action<DocumentPair[]> take, Work work)
    {
        List<DocumentPair> full = [];
        List<DocumentPair> growing = [];
        long sentences = 0;
        void Add(DocumentPair document)
        {
            growing.Add(document);
            sentences += Math.Max(document.Source.Length, document.Target.Length);
            if (full is not [] && 2 * sentences >= size)
            {
                take([.. full]);
                full = [];
            }

            if (sentences >= size)
            {
                (full, growing, sentences) = (growing, [], 0);
            }
        }

        DocumentPair ReadOne((int Index, FilePair Files) pair) =>
            new(pair.Index + 1, pair.Files, reader.Read(pair.Files.Source), reader.Read(pair.Files.Target));

        ChannelStages.Run(files.All.Index(), ReadOne, Add, work, capacity: work.Threads);
        take([.. full, .. growing]);
    }
}
