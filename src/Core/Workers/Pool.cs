namespace MtPrep.Core.Workers;

/// <summary>
/// Lends scratch objects, so that one immutable model can serve many threads without allocating for each call. Spare ones are kept
/// by core, whose cache still has them. A ConcurrentBag would tie them to its threads, and so keep dead models in memory.
/// </summary>
internal sealed class Pool<T>(Func<T> create)
{
    private readonly Stack<T>[] _byCore = [.. Enumerable.Range(0, Environment.ProcessorCount).Select(_ => new Stack<T>())];

    /// <summary>All the objects, once none is on loan.</summary>
    public IEnumerable<T> Spare => _byCore.SelectMany(spare => spare);

    public Loan Borrow()
    {
        for (int core = Thread.GetCurrentProcessorId(), end = core + _byCore.Length; core < end; core++)
        {
            Stack<T> spare = _byCore[core % _byCore.Length];
            lock (spare)
            {
                if (spare.TryPop(out T? item))
                {
                    return new Loan(this, item);
                }
            }
        }

        return new Loan(this, create());
    }

    private void Return(T item)
    {
        Stack<T> spare = _byCore[Thread.GetCurrentProcessorId() % _byCore.Length];
        lock (spare)
        {
            spare.Push(item);
        }
    }

    public readonly struct Loan(Pool<T> pool, T item) : IDisposable
    {
        public T Item => item;

        public void Dispose() => pool.Return(item);
    }
}
