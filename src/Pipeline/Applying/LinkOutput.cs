using System.Runtime.CompilerServices;
using MtPrep.Alignment;

namespace MtPrep.Pipeline;

internal static class LinkOutput
{
    /// <summary>Appends <c>i-j</c> for each link, without ending the line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static LineBuffer Append(this LineBuffer buffer, ReadOnlySpan<Link> links)
    {
        for (int k = 0; k < links.Length; k++)
        {
            (k == 0 ? buffer : buffer.Append(' ')).Append(links[k].Source).Append('-').Append(links[k].Target);
        }

        return buffer;
    }
}
