using System.Runtime.CompilerServices;

namespace MtPrep.Text.Subwords;

/// <summary>A Protocol Buffers message, whose fields have the numbers of <typeparamref name="TField"/>.</summary>
internal sealed class ProtobufMessage<TField>(ReadOnlyMemory<byte> bytes)
    where TField : struct, Enum
{
    private readonly ProtobufField[] _fields = [.. ProtobufField.AllIn(bytes)];

    /// <summary>Whether a field that has no name here holds anything.</summary>
    public bool UsesOtherFields => _fields.Any(other => other.IsSet && !Enum.IsDefined(NameOf(other)));

    public IEnumerable<ProtobufField> All(TField name) => _fields.Where(found => NameOf(found).Equals(name));

    /// <summary>A field that is not repeated.</summary>
    public ProtobufField? Find(TField name) =>
        All(name).ToArray() switch
        {
            [] => null,
            [var only] => only,
            _ => throw new InvalidDataException(),
        };

    public ProtobufField Required(TField name) => Find(name) ?? throw new InvalidDataException();

    public bool Flag(TField name, bool unset) => Find(name)?.IsSet ?? unset;

    private static TField NameOf(ProtobufField found) => Unsafe.BitCast<int, TField>(found.Number);
}
