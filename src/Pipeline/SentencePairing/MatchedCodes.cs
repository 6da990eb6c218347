using MtPrep.Text.Markup;

namespace MtPrep.Pipeline.SentencePairing;

/// <summary>Numbers the codes of a pair from 1, so that a code and its counterpart on the other side have one number.</summary>
internal static class MatchedCodes
{
    public static (CodedText Source, CodedText Target) Of(CodedText source, CodedText target)
    {
        (Element[] sources, Element[] targets) = (ElementsOf(source), ElementsOf(target));
        var sourceNumbers = sources.Index().ToDictionary(element => element.Item.Number, element => element.Index + 1);
        Dictionary<int, int> targetNumbers = [];

        // Equals are taken in order. A link's address is often translated, so in the end its tag's name must do.
        Func<Element, string>[] keys = [its => $"{its.Markup}\0{its.Text}", its => its.Markup, its => its.Name];
        HashSet<int> matched = [];
        foreach (Func<Element, string> key in keys)
        {
            ILookup<(bool, string), Element> free =
                sources.Where(its => !matched.Contains(its.Number)).ToLookup(its => (its.IsPoint, key(its)));
            foreach (IGrouping<(bool, string), Element> alike in
                targets.Where(its => !targetNumbers.ContainsKey(its.Number)).ToLookup(its => (its.IsPoint, key(its))))
            {
                foreach ((Element inTarget, Element inSource) in alike.Zip(free[alike.Key]))
                {
                    targetNumbers[inTarget.Number] = sourceNumbers[inSource.Number];
                    matched.Add(inSource.Number);
                }
            }
        }

        int last = sources.Length;
        foreach (Element element in targets.Where(its => !targetNumbers.ContainsKey(its.Number)))
        {
            targetNumbers[element.Number] = ++last;
        }

        return (Renumbered(source, sourceNumbers), Renumbered(target, targetNumbers));
    }

    private static CodedText Renumbered(CodedText text, Dictionary<int, int> numbers) =>
        text with { Codes = Array.ConvertAll(text.Codes, code => code with { Number = numbers[code.Number] }) };

    private static Element[] ElementsOf(CodedText text) =>
    [
        .. from code in text.Codes
           group code by code.Number into ends
           let first = ends.First()
           let markup = string.Concat(ends.Select(end => end.Markup))
           select new Element(ends.Key, first.Role == CodeRole.Point, markup, text.Text[first.Offset..ends.Last().Offset]),
    ];

    /// <summary>A span with its text, or a point.</summary>
    private sealed record Element(int Number, bool IsPoint, string Markup, string Text)
    {
        public string Name => string.Concat(Markup.Take(1).Concat(Markup.Skip(1).TakeWhile(char.IsAsciiLetterOrDigit)));
    }
}
