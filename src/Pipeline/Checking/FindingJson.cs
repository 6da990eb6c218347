using System.Text.Json;
using MtPrep.Checks.Findings;
using MtPrep.Core.Options;

namespace MtPrep.Pipeline.Checking;

internal static class FindingJson
{
    /// <summary>Writes its keys. The caller gives the offsets, in the unit that its reader counts.</summary>
    public static void WriteFinding(this Utf8JsonWriter json, Finding finding, int start, int end)
    {
        json.WriteString("kind", InvariantText.Of(finding.Kind));
        json.WriteString("side", InvariantText.Of(finding.Side));
        json.WriteNumber("start", start);
        json.WriteNumber("end", end);
        json.WriteString("message", finding.Message);
    }
}
