using System.Text;

namespace MtPrep.Text.Unicode;

/// <summary>Text as a list of code points. Half a surrogate pair stands for itself, so nothing is lost.</summary>
internal static class CodePoints
{
    public static List<int> Of(string text)
    {
        List<int> codes = new(text.Length);
        for (int i = 0; i < text.Length; i++)
        {
            codes.Add(char.IsSurrogatePair(text, i) ? char.ConvertToUtf32(text[i], text[++i]) : text[i]);
        }

        return codes;
    }

    public static string ToText(List<int> codes)
    {
        var text = new StringBuilder(codes.Count);
        foreach (int code in codes)
        {
            _ = code <= char.MaxValue ? text.Append((char)code) : text.Append(char.ConvertFromUtf32(code));
        }

        return text.ToString();
    }
}
