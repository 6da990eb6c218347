namespace MtPrep.Translation.Engines;

/// <summary>
/// What came back for one text: a translation, or else the <paramref name="Problem"/>, as the rest of "the engine …".
/// </summary>
internal readonly record struct Reply(string? Text, string? Problem = null)
{
    public static Reply Failed(string problem) => new(Text: null, problem);
}

/// <summary>Texts for an engine, each of one line.</summary>
/// <param name="Texts">None is blank.</param>
/// <param name="Answer">
/// Takes the reply for the text of each index once, as soon as it is sure to be that text's, from any thread.
/// </param>
/// <param name="IsRetry">Whether their first replies were bad, so that the engine should not do the same again.</param>
internal sealed record Request(IReadOnlyList<string> Texts, Action<int, Reply> Answer, bool IsRetry = false);

/// <summary>Whatever translates plain sentences.</summary>
internal interface IEngine
{
    /// <summary>
    /// Asked after a failure, to tell a sentence that the engine cannot take from an engine that does not work.
    /// </summary>
    const string Probe = "Hello.";

    /// <summary>All that decides its answers. A cache keeps the replies of different engines apart by it.</summary>
    string Identity { get; }

    /// <exception cref="InputException">The engine does not work at all.</exception>
    Task AskAsync(Request request, CancellationToken cancellation);
}
