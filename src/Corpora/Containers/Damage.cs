namespace MtPrep.Corpora.Containers;

/// <summary>Libraries answer damaged data with exceptions of every kind. This makes them one message.</summary>
internal static class Damage
{
    public static bool IsSignOf(Exception error) => error is not (InputException or OperationCanceledException);

    public static InputException Error(string name, string what, Exception? cause = null) =>
        new($"{name}: the {what} is damaged or cut short. Copy or make the file again.", cause);

    public static T Guard<T>(string name, string what, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (IsSignOf(error))
        {
            throw Error(name, what, error);
        }
    }
}
