using MtPrep.Core.Errors;

namespace MtPrep.Alignment.Links;

/// <summary>The links of one pair as a file gives them. <paramref name="All"/> includes <paramref name="Sure"/>.</summary>
internal sealed record LinkLine(List<Link> Sure, List<Link> All, Location Location)
{
    public void Add(Link link, bool isSure)
    {
        All.Add(link);
        if (isSure)
        {
            Sure.Add(link);
        }
    }
}
