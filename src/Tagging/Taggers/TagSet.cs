namespace MtPrep.Tagging.Taggers;

/// <summary>The tags that a word can take, written as one label: <c>ADJ NOUN</c>.</summary>
internal static class TagSet
{
    public static string Join(IEnumerable<string> tags) => string.Join(' ', tags.Distinct().Order(StringComparer.Ordinal));

    public static string[] Split(string label) => label.Split(' ');
}
