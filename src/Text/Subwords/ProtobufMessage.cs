using System.Runtime.CompilerServices;
using Google.Protobuf;
using static Google.Protobuf.WireFormat;

namespace MtPrep.Text.Subwords;

/// <summary>A Protocol Buffers message, whose fields have the numbers of <typeparamref name="TField"/>.</summary>
internal sealed class ProtobufMessage<TField>
    where TField : struct, Enum
{
    private readonly List<(TField Name, object Value)> _fields = [];

    public ProtobufMessage(ByteString bytes)
    {
        using CodedInputStream input = bytes.CreateCodedInput();
        while (input.ReadTag() is not 0 and uint tag)
        {
            object value = GetTagWireType(tag) switch
            {
                WireType.Varint => input.ReadInt64(),
                WireType.Fixed32 => input.ReadFloat(),
                WireType.Fixed64 => input.ReadDouble(),
                WireType.LengthDelimited => input.ReadBytes(),
                _ => throw new InvalidDataException(),
            };
            _fields.Add((Unsafe.BitCast<int, TField>(GetTagFieldNumber(tag)), value));
        }
    }

    /// <summary>Whether a field that has no name here holds anything.</summary>
    public bool UsesOtherFields =>
        _fields.Any(other => !Enum.IsDefined(other.Name) && other.Value is not (0L or ByteString { IsEmpty: true }));

    public IEnumerable<T> All<T>(TField name) =>
        from found in _fields
        where found.Name.Equals(name)
        select found.Value is T value ? value : throw new InvalidDataException();

    /// <summary>A field that is not repeated.</summary>
    public T Get<T>(TField name, T unset) =>
        All<T>(name).DefaultIfEmpty(unset).ToArray() is [var only] ? only : throw new InvalidDataException();

    public ByteString Required(TField name) => Get<ByteString?>(name, unset: null) ?? throw new InvalidDataException();

    public bool Flag(TField name, bool unset) => Get(name, unset ? 1L : 0L) != 0;
}
