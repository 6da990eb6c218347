namespace MtPrep.Alignment.Tables;

internal static class FreshMemory
{
    /// <summary>
    /// A zeroed array whose pages have been written. A hash table reads a slot before it writes it, and on an untouched page that
    /// costs two faults, the second of which interrupts every other core.
    /// </summary>
    public static T[] Zeroed<T>(int length)
    {
        T[] array = GC.AllocateUninitializedArray<T>(length);
        Array.Clear(array);
        return array;
    }
}
