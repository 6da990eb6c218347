namespace MtPrep.Cli;

/// <summary>A translation has been written, and some of its sentences are still in the source language.</summary>
internal sealed class IncompleteException(string message) : Exception(message)
{
    public static void ThrowIfAny(int untranslated)
    {
        if (untranslated > 0)
        {
            string sentences = untranslated == 1 ? "1 sentence stays" : $"{untranslated} sentences stay";
            throw new IncompleteException($"{sentences} in the source language. The rest is translated and written.");
        }
    }
}
