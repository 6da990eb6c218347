using MtPrep.Core.Storage;

namespace MtPrep.Models.Context.Learning;

/// <summary>The names of a model's predicates. Only explanations need them, so saved ones are read on first use.</summary>
internal sealed class PredicateNames(Func<Dictionary<ulong, string>> find)
{
    private readonly Lazy<Dictionary<ulong, string>> _byKey = new(find);

    public string this[ulong key] => _byKey.Value[key];

    /// <summary>Also returns the keys that have a name, in order.</summary>
    public static (PredicateNames Names, ulong[] Keys) Read(PartReader reader)
    {
        PartReader later = reader.Copy();
        ulong[] keys = reader.List(() => (Key: reader.Number<ulong>(), Name: reader.Bytes()).Key);
        Array.Sort(keys);
        for (int i = 1; i < keys.Length; i++)
        {
            PartReader.Require(keys[i] != keys[i - 1], "a predicate with two names");
        }

        return (new PredicateNames(() => later.List(() => (later.Number<ulong>(), later.String())).ToDictionary()), keys);
    }

    public void Write(PartWriter writer) =>
        writer.List([.. _byKey.Value.OrderBy(name => name.Key)], name =>
        {
            writer.Number(name.Key);
            writer.String(name.Value);
        });
}
