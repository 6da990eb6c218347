namespace MtPrep.Corpora.Input;

/// <summary>An open file or pipe.</summary>
internal interface IInput : IDisposable
{
    /// <summary>Whether the next read might wait for a writer that is waiting for us.</summary>
    bool MayBlock { get; }
}
