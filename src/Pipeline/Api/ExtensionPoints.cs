namespace MtPrep;

/// <summary>
/// Reads a corpus format of your own. Register one as a service, and experiments offer it each file of <c>corpus.input</c>.
/// </summary>
public interface ICorpusReader
{
    /// <summary>Whether this reader takes the file, in place of the built-in ones.</summary>
    bool CanRead(string path);

    /// <summary>The file's pairs, in order.</summary>
    IEnumerable<SentencePair> Read(string path);
}

/// <summary>
/// A stage of your own, between reading and tokenising. Register any number as services; they run in that order.
/// </summary>
public interface IPairStage
{
    /// <summary>
    /// Returns the pair to learn from, or null to leave it out, in which case it keeps an empty line in each output. It is called
    /// for one pair at a time, in the corpus's order.
    /// </summary>
    SentencePair? Process(SentencePair pair);
}
