using MtPrep.Core.Storage;

namespace MtPrep.Models.Context.Learning;

/// <summary>The names of a model's predicates. Only explanations need them, so saved ones are read on first use.</summary>
internal sealed class PredicateNames(Func<Dictionary<ulong, string>> find)
{
    private const string Unnamed = "(unnamed)";

    private readonly Lazy<Dictionary<ulong, string>> _byKey = new(find);

    public string this[ulong key] => _byKey.Value.GetValueOrDefault(key, Unnamed);

    public static PredicateNames Read(PartReader reader)
    {
        PartReader later = reader.Copy();
        for (int count = reader.Number<int>(); count > 0; count--)
        {
            _ = (reader.Number<ulong>(), reader.Bytes());
        }

        return new PredicateNames(() =>
        {
            Dictionary<ulong, string> names = [];
            for (int count = later.Number<int>(); count > 0; count--)
            {
                names[later.Number<ulong>()] = later.String();
            }

            return names;
        });
    }

    public void Write(PartWriter writer) =>
        writer.List([.. _byKey.Value.OrderBy(name => name.Key)], name =>
        {
            writer.Number(name.Key);
            writer.String(name.Value);
        });
}
