namespace MtPrep.Text.Markup;

/// <summary>One of ICU's plurals or selects, as the code that opens each of its branches.</summary>
internal sealed record Choice(List<Code> Branches)
{
    public Code First => Branches[0];

    public Code Last => Branches[^1].Partner!;

    public string Argument => ArgumentOf(First)!;

    /// <summary>The name of the argument that chooses, if this code starts a choice.</summary>
    public static string? ArgumentOf(Code code) =>
        code is { Kind: CodeKind.Choice, Written: ['{', .. var header] } ? header.Split(',')[0].Trim() : null;

    /// <summary>Those that are complete, and lie in no other.</summary>
    public static List<Choice> Outermost(IEnumerable<Code> codes)
    {
        List<Choice> choices = [];
        foreach (Code code in codes.Where(code => code is { Kind: CodeKind.Choice, Role: CodeRole.Opening, Partner: not null }))
        {
            if (choices is [.., var previous] && code.Start < previous.Last.End)
            {
                continue;
            }

            if (ArgumentOf(code) is null && choices.Count > 0)
            {
                choices[^1].Branches.Add(code);
            }
            else if (ArgumentOf(code) is not null)
            {
                choices.Add(new Choice([code]));
            }
        }

        // The last code of a complete one has the choice's brace as well as the branch's.
        return choices.FindAll(choice => choice.Last.Written.Length > 1);
    }
}
