using System.Text;

namespace MtPrep.Tests;

/// <summary>Damages a valid input in a few random ways.</summary>
internal static class Mutator
{
    private static readonly byte[][] Pieces =
    [
        .. ("\"|\t|\n|\r|,|;| ||<|>|&|&#0;|&#xD800;|\\|\\ud800|{|}|[|]|:|=|-|*a|&a|#|"
            + "0|-1|2147483647|99999999999|1e999|NaN|null|é|\u0301|😀|\uFEFF|\uFFFE|\0|..|(|)")
            .Split('|')
            .Select(Encoding.UTF8.GetBytes),
        [0xFF, 0xFF, 0xFF, 0x7F],
        [0xFF, 0xFF, 0xFF, 0xFF],
        [0, 0, 0, 0],
        [0, 0, 0xC0, 0x7F],
        [0xC3],
        [0xFF, 0xFE],
        "|||"u8.ToArray(),
    ];

    public static byte[] Mutate(byte[] seed, Random random)
    {
        byte[] bytes = seed;
        for (int changes = 1 << random.Next(3); changes > 0; changes--)
        {
            (int at, int from) = (random.Next(bytes.Length + 1), random.Next(bytes.Length + 1));
            byte[] piece = random.Next(4) switch
            {
                0 => [(byte)random.Next(256)],
                1 => bytes[from..Math.Min(from + random.Next(60), bytes.Length)],
                _ => Pieces[random.Next(Pieces.Length)],
            };
            int removed = random.Next(8) switch
            {
                < 3 => piece.Length,
                < 6 => 0,
                6 => random.Next(30),
                _ => random.Next(10) == 0 ? bytes.Length : 1,
            };
            bytes = [.. bytes[..at], .. piece, .. bytes[Math.Min(at + removed, bytes.Length)..]];
        }

        return bytes;
    }
}
