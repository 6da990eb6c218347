using System.ComponentModel;
using MtPrep.Core.Options;

namespace MtPrep.Pipeline.Printing;

internal enum OutputFormat
{
    Plain,
    Jsonl,
}

internal partial record FormatOptions : OptionSet
{
    [Description("Plain lines, or JSON Lines with tokens, offsets and probabilities.")]
    public OutputFormat Format { get; init; } = OutputFormat.Plain;
}
