namespace MtPrep;

/// <summary>A file cannot be read, written or learned from. The message says where, why and what to do.</summary>
public sealed class InputException : Exception
{
    internal InputException(string message, Exception? cause = null)
        : base(message, cause) { }
}
