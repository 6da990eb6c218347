using System.Runtime.CompilerServices;
using MtPrep.Core.Buffers;

namespace MtPrep.Alignment.Links;

internal static class LinkLines
{
    /// <summary>Appends <c>i-j</c> for each link, without ending the line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static LineBuffer Append(this LineBuffer buffer, ReadOnlySpan<Link> links)
    {
        for (int k = 0; k < links.Length; k++)
        {
            buffer.Separate(k, ' ').Append(links[k].Source).Append('-').Append(links[k].Target);
        }

        return buffer;
    }
}
