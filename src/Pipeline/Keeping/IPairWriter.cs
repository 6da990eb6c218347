using MtPrep.Corpora.Records;
using MtPrep.Pipeline.Corpus;

namespace MtPrep.Pipeline.Keeping;

/// <summary>Writes the pairs that are kept, and each set that is held out, to files of one format.</summary>
internal interface IPairWriter : IDisposable
{
    /// <summary>Whether the pairs of a unit stay or go together.</summary>
    bool KeepsUnitsWhole { get; }

    /// <summary>Whether the pair could be read back. Safe on any thread.</summary>
    bool CanHold(TextPair pair);

    /// <summary>Takes every pair of the corpus, in order.</summary>
    void Write(TextPair pair, CleaningVerdict verdict);

    void Flush();

    void End();
}
