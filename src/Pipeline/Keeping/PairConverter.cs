using MtPrep.Core.Buffers;
using MtPrep.Core.Files;
using MtPrep.Corpora.Records;
using MtPrep.Pipeline.Corpus;

namespace MtPrep.Pipeline.Keeping;

/// <summary>Writes pairs anew from their text.</summary>
internal sealed class PairConverter : IPairWriter
{
    private readonly (CleaningVerdict Verdict, OutputFile File, PairFormat Format, LineBuffer Lines)[] _outputs;

    /// <summary>Each file takes the pairs of one verdict.</summary>
    public PairConverter(IEnumerable<(CleaningVerdict Verdict, OutputFile File, PairFormat Format)> outputs) =>
        _outputs = [.. outputs.Select(to => (to.Verdict, to.File, to.Format, new LineBuffer().Append(to.Format.Start)))];

    public bool KeepsUnitsWhole => false;

    public bool CanHold(TextPair pair) => _outputs is [] || _outputs[0].Format.CanHold(pair);

    public void Write(TextPair pair, CleaningVerdict verdict)
    {
        foreach ((CleaningVerdict wanted, _, PairFormat format, LineBuffer lines) in _outputs)
        {
            if (verdict == wanted)
            {
                format.Print(lines, pair);
            }
        }
    }

    public void Flush()
    {
        foreach ((_, OutputFile file, _, LineBuffer lines) in _outputs)
        {
            file.Write(lines.Bytes);
            lines.Clear();
        }
    }

    public void End()
    {
        Array.ForEach(_outputs, output => output.Format.End(output.Lines));
        Flush();
    }

    public void Dispose() { }
}
