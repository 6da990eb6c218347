using System.Text;
using MtPrep.Documents.Layout;
using MtPrep.Text.Markup;

namespace MtPrep.Pipeline.SentencePairing;

/// <summary>An inline code, as its document spells it.</summary>
/// <param name="Offset">How many characters of the text stand before it.</param>
/// <param name="Role">Whether it is an end of a span.</param>
/// <param name="Markup">Its spelling.</param>
/// <param name="Number">Both ends of a span have the same, and no other code of the document does.</param>
internal readonly record struct PlacedCode(int Offset, CodeRole Role, string Markup, int Number);

/// <summary>What a reader sees, and the codes that stand in it.</summary>
internal sealed record CodedText(string Text, PlacedCode[] Codes)
{
    public static CodedText Join(IEnumerable<CodedText> sentences)
    {
        var text = new StringBuilder();
        List<PlacedCode> codes = [];
        string? before = null;
        foreach (CodedText sentence in sentences.Where(sentence => sentence.Text != ""))
        {
            text.Append(before is null ? "" : Gap.Between(before, sentence.Text));
            codes.AddRange(sentence.Codes.Select(code => code with { Offset = code.Offset + text.Length }));
            text.Append(before = sentence.Text);
        }

        return new CodedText(text.ToString(), [.. codes]);
    }
}
