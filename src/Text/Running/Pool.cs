using System.Collections.Concurrent;

namespace MtPrep.Text;

/// <summary>Lends scratch objects, so that one immutable model can serve many threads without allocating for each call.</summary>
internal sealed class Pool<T>(Func<T> create)
{
    // A bag gives a thread back the object that it returned last, whose memory is still in that core's cache.
    private readonly ConcurrentBag<T> _spare = [];

    /// <summary>The objects that are not on loan.</summary>
    public IEnumerable<T> Spare => _spare;

    public Loan Borrow() => new(this, _spare.TryTake(out T? item) ? item : create());

    public readonly struct Loan(Pool<T> pool, T item) : IDisposable
    {
        public T Item => item;

        public void Dispose() => pool._spare.Add(item);
    }
}
