using System.IO.Hashing;
using System.Text;
using MtPrep.Core.Options;
using MtPrep.Core.Yaml;

namespace MtPrep.Core.Hashing;

/// <summary>A result, and a key for all that it was made from.</summary>
internal readonly record struct Keyed<T>(T Value, ContentKey Key);

/// <summary>A hash that stands for some inputs. Results with equal keys are equal.</summary>
internal readonly record struct ContentKey(string Hex)
{
    /// <summary>A key for these earlier keys, plain values and options.</summary>
    public static ContentKey Of(params object?[] inputs)
    {
        var hash = new XxHash128();
        hash.Append(Encoding.UTF8.GetBytes(string.Join('\0', inputs.Select(Spell))));
        return From(hash);
    }

    public static ContentKey OfBytes(ReadOnlySpan<byte> bytes) => new(Convert.ToHexStringLower(XxHash128.Hash(bytes)));

    public static ContentKey From(XxHash128 hash) => new(Convert.ToHexStringLower(hash.GetCurrentHash()));

    public override string ToString() => Hex;

    private static string Spell(object? input) =>
        input switch
        {
            null => "",
            OptionSet options => OptionYaml.Format(options, portable: true),
            string or ValueType => InvariantText.Of(input),
            _ => throw new ArgumentException($"A {input.GetType().Name} has no spelling that shows its content.", nameof(input)),
        };
}
