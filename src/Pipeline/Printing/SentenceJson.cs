using System.Text.Json;
using MtPrep.Core.Buffers;
using MtPrep.Text.Tokens;

namespace MtPrep.Pipeline.Printing;

internal static class SentenceJson
{
    public static void WriteTokens(this Utf8JsonWriter json, Sentence sentence, string prefix = "")
    {
        json.WriteArray(prefix + "tokens", sentence.Forms, json.WriteStringValue);
        json.WritePairs(prefix + "offsets", sentence.CodePointOffsets());
    }
}
