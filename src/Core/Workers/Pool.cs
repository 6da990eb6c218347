using Microsoft.Extensions.ObjectPool;

namespace MtPrep.Core.Workers;

/// <summary>Lends scratch objects, so that one immutable model can serve many threads without allocating for each call.</summary>
internal sealed class Pool<T>(Func<T> create)
    where T : class
{
    // There are never more objects than were once on loan together, so all can be kept.
    private readonly DefaultObjectPool<T> _spare = new(new Factory(create), maximumRetained: int.MaxValue);

    public Loan Borrow() => new(_spare, _spare.Get());

    public readonly struct Loan(ObjectPool<T> lender, T item) : IDisposable
    {
        public T Item => item;

        public void Dispose() => lender.Return(item);
    }

    private sealed class Factory(Func<T> create) : IPooledObjectPolicy<T>
    {
        public T Create() => create();

        public bool Return(T obj) => true;
    }
}
