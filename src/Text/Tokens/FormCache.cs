using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MtPrep.Text.Tokens;

/// <summary>
/// Remembers something about each spelling, so that a common word is worked out once. It forgets everything when it is full. One
/// for each thread.
/// </summary>
internal sealed class FormCache<T>(Func<string, T> describe)
{
    private const int Capacity = 150_000;

    /// <summary>A longer token is unlikely to come again, and could fill the memory.</summary>
    private const int MaxLength = 64;

    private readonly List<T> _entries = [];
    private Vocabulary _forms = new();
    private T? _uncached;

    /// <summary>The entry of a form, valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Get(ReadOnlySpan<char> form)
    {
        int id = _forms.Find(form);
        if (id == Vocabulary.Unknown)
        {
            return ref Add(form.ToString());
        }

        return ref CollectionsMarshal.AsSpan(_entries)[id];
    }

    private ref T Add(string form)
    {
        if (form.Length > MaxLength)
        {
            _uncached = describe(form);
            return ref _uncached!;
        }

        if (_entries.Count == Capacity)
        {
            _forms = new Vocabulary();
            _entries.Clear();
        }

        _entries.Add(describe(form));
        int id = _forms.Add(form);
        return ref CollectionsMarshal.AsSpan(_entries)[id];
    }
}
