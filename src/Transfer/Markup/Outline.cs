using System.Text;
using MtPrep.Text.Markup;

namespace MtPrep.Transfer.Markup;

/// <summary>
/// A message as the texts that a reader may see: the sentence, in which each of ICU's choices is a plain placeholder, and the
/// branches of those choices. A tag must stay within one of them.
/// </summary>
internal sealed class Outline
{
    private readonly string _line;

    /// <summary>Where the placeholder of each choice ends in the sentence.</summary>
    private readonly List<int> _placeholderEnds = [];

    public Outline(MarkedText message)
    {
        _line = message.Line;
        Choices = Choice.Outermost(message.Codes);
        var sentence = new StringBuilder();
        int copied = 0;
        foreach (Choice choice in Choices)
        {
            sentence.Append(_line.AsSpan(copied..choice.First.Start)).Append('{').Append(choice.Argument).Append('}');
            _placeholderEnds.Add(sentence.Length);
            copied = choice.Last.End;
        }

        Sentence = sentence.Append(_line.AsSpan(copied)).ToString();
    }

    public string Sentence { get; }

    public List<Choice> Choices { get; }

    public string TextOf(Code branch) => _line[branch.End..branch.Partner!.Start];

    /// <summary>Where an offset of the sentence is in the message.</summary>
    public int LineOffset(int offset)
    {
        int found = _placeholderEnds.BinarySearch(offset);
        int before = found >= 0 ? found : ~found - 1;
        return before < 0 ? offset : Choices[before].Last.End + offset - _placeholderEnds[before];
    }

    /// <summary>
    /// Each branch of a translation, with the branch here that it translates. That has the same selector, or else is
    /// <c>other</c>, since languages differ in their plural forms.
    /// </summary>
    public IEnumerable<(Code Own, Code Translated)> Match(Outline translation)
    {
        ILookup<string, Choice> byArgument = Choices.ToLookup(choice => choice.Argument);
        return from translated in translation.Choices.GroupBy(choice => choice.Argument)
               from pair in byArgument[translated.Key].Zip(translated)
               let bySelector = pair.First.Branches.ToLookup(branch => branch.Name)
               from branch in pair.Second.Branches
               select (bySelector[branch.Name].Concat(bySelector["other"]).FirstOrDefault(pair.First.Branches[^1]), branch);
    }
}
