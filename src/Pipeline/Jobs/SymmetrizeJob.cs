using System.ComponentModel;
using System.Runtime.InteropServices;
using MtPrep.Alignment.Decoding;
using MtPrep.Alignment.Links;
using MtPrep.Core.Options;
using MtPrep.Core.Workers;
using MtPrep.Text.Formats;

namespace MtPrep.Pipeline;

internal sealed record SymmetrizeOptions : OptionSet
{
    [Description("How the two directions are combined.")]
    public Symmetrization Method { get; init; } = Symmetrization.GrowDiagFinalAnd;
}

/// <summary><c>symmetrize</c>.</summary>
internal static class SymmetrizeJob
{
    public static void Run(string forwardPath, string reversePath, SymmetrizeOptions options, string? output, Work work)
    {
        using var reader = TwoFileReader.Open(forwardPath, reversePath, work.Monitor);
        var symmetrizers = new Pool<Symmetrizer>(() => new Symmetrizer());
        Filter.Run(
            reader,
            output,
            (buffer, lines) =>
            {
                using Pool<Symmetrizer>.Loan symmetrizer = symmetrizers.Borrow();
                List<Link> links = [];
                symmetrizer.Item.Combine(
                    LinkText.Parse(lines.Source, lines.Location).All,
                    LinkText.Parse(lines.Target, lines.Location with { File = reversePath }).All,
                    options.Method,
                    links
                );
                buffer.Append(CollectionsMarshal.AsSpan(links)).EndLine();
            },
            "combining",
            work
        );
    }
}
