namespace MtPrep;

/// <summary>A setting is unknown, has a bad value or conflicts with another. No work has been done.</summary>
public sealed class ConfigurationException : Exception
{
    internal ConfigurationException(string message, Exception? cause = null)
        : base(message, cause) { }

    internal static void ThrowIf(string? problem)
    {
        if (problem is not null)
        {
            throw new ConfigurationException(problem);
        }
    }
}
