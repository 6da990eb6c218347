using System.Buffers.Binary;

namespace MtPrep.Text.Subwords;

/// <summary>
/// A field of a Protocol Buffers message. A whole number or truth value is in <paramref name="Value"/>, and anything else in
/// <paramref name="Bytes"/>.
/// </summary>
internal readonly record struct ProtobufField(int Number, ulong Value, ReadOnlyMemory<byte> Bytes)
{
    private const int VarintType = 0;
    private const int Fixed64Type = 1;
    private const int CountedType = 2;
    private const int Fixed32Type = 5;

    public bool IsSet => Value != 0 || !Bytes.IsEmpty;

    public float Single =>
        Bytes.Length == sizeof(float) ? BinaryPrimitives.ReadSingleLittleEndian(Bytes.Span) : throw new InvalidDataException();

    /// <summary>Each field starts with its number times 8, plus its wire type.</summary>
    /// <exception cref="InvalidDataException">The bytes are no message.</exception>
    public static IEnumerable<ProtobufField> AllIn(ReadOnlyMemory<byte> message)
    {
        while (!message.IsEmpty)
        {
            ulong head = TakeVarint(ref message);
            int number = head >> 3 is > 0 and <= int.MaxValue ? (int)(head >> 3) : throw new InvalidDataException();
            yield return (head & 7) switch
            {
                VarintType => new(number, TakeVarint(ref message), default),
                Fixed64Type => new(number, 0, Take(sizeof(double), ref message)),
                CountedType => new(number, 0, Take(TakeVarint(ref message), ref message)),
                Fixed32Type => new(number, 0, Take(sizeof(float), ref message)),
                _ => throw new InvalidDataException(),
            };
        }
    }

    /// <summary>Seven bits a byte, the lowest first. The top bit says that more follow.</summary>
    private static ulong TakeVarint(ref ReadOnlyMemory<byte> rest)
    {
        ulong value = 0;
        for (int shift = 0; shift < 64; shift += 7)
        {
            byte next = Take(1, ref rest).Span[0];
            value |= (next & 0x7FUL) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }

        throw new InvalidDataException();
    }

    private static ReadOnlyMemory<byte> Take(ulong count, ref ReadOnlyMemory<byte> rest)
    {
        ReadOnlyMemory<byte> taken = count <= (ulong)rest.Length ? rest[..(int)count] : throw new InvalidDataException();
        rest = rest[taken.Length..];
        return taken;
    }
}
