using System.Runtime.InteropServices;
using MtPrep.Core.Errors;

namespace MtPrep.Text.Markup;

/// <summary>Makes spans of a line's codes: elements, ranges between markers, and the branches of ICU's choices.</summary>
internal sealed class CodePairing
{
    private readonly Stack<Code> _openElements = [];
    private readonly Dictionary<string, int> _openByName = [];
    private string? _flaw;

    private Dictionary<string, Stack<Code>> OpenRanges => field ??= [];

    public static (Code[] Codes, string? Flaw) Run(string line, List<Code> lexed)
    {
        List<Code> codes = lexed.Exists(OpensHolder) ? JoinHolders(line, lexed) : lexed;
        var pairing = new CodePairing();
        if (codes.Find(code => code.Flaw is not null) is { } flawed)
        {
            pairing._flaw = $"'{Excerpt.Of(line[flawed.Start..])}' {flawed.Flaw}";
        }

        codes.RemoveAll(code => code.Kind == CodeKind.Broken);
        codes.ForEach(pairing.Add);
        if (pairing.FirstThatNeedsAnEnd() is { } open)
        {
            pairing._flaw ??= $"{Show(open)} is never closed. Add </{open.Name}> on the same line, or end it with '/>'.";
        }

        // The other end of such a span is on another line, or is implied by the next tag.
        codes.ForEach(code => code.IsFixed |= code is { Role: not CodeRole.Point, Partner: null });
        return ([.. codes], pairing._flaw);
    }

    private static string Show(Code code) => $"'{Excerpt.Of(code.Written)}'";

    private static bool OpensHolder(Code code) =>
        code is { Kind: CodeKind.Tag, Role: CodeRole.Opening }
        && (TagNames.NativeCodes.Contains(code.LocalName) || TagNames.Annotations.Contains(code.Name));

    /// <summary>An element whose content is not prose becomes one code. It may hold a sub-flow, and that another such.</summary>
    private static List<Code> JoinHolders(string line, List<Code> lexed)
    {
        List<Code> codes = [];
        Stack<int> holders = [];
        void Join(int end)
        {
            int first = holders.Pop();
            codes[first] = new Code(line, codes[first].Start, end, CodeKind.Tag) { Name = codes[first].Name };
            codes.RemoveRange(first + 1, codes.Count - first - 1);
        }

        foreach (Code code in lexed)
        {
            string? ended = code is { Kind: CodeKind.Tag, Role: CodeRole.Closing } ? code.Name : null;
            while (ended == "ruby" && holders.TryPeek(out int unended) && TagNames.Annotations.Contains(codes[unended].Name))
            {
                Join(code.Start);
            }

            codes.Add(code);
            if (holders.TryPeek(out int holder) && codes[holder].Name == ended)
            {
                Join(code.End);
            }
            else if (OpensHolder(code))
            {
                holders.Push(codes.Count - 1);
            }
        }

        return codes;
    }

    private void Add(Code code)
    {
        code.IsFixed |= code.Kind == CodeKind.Tag && (TagNames.Structural.Contains(code.Name) || Markers.KeepsOrder(code));
        switch (code)
        {
            case { Kind: CodeKind.Choice }:
                AddToRange(code, range: "{");
                break;
            case { Kind: CodeKind.Tag, Role: CodeRole.Opening }:
                _openElements.Push(code);
                OpenCount(code.Name)++;
                break;
            case { Role: CodeRole.Closing } when TagNames.OptionallyStarted.Contains(code.Name) && OpenCount(code.Name) == 0:
                break;
            case { Kind: CodeKind.Tag, Role: CodeRole.Closing }:
                CloseElement(code);
                break;
            case { Kind: CodeKind.Tag } when Markers.Read(code) is (CodeRole role, string range):
                code.Role = role;
                AddToRange(code, range);
                break;
        }
    }

    private void AddToRange(Code code, string range)
    {
        Stack<Code> open = CollectionsMarshal.GetValueRefOrAddDefault(OpenRanges, range, out _) ??= [];
        if (code.Role == CodeRole.Opening)
        {
            open.Push(code);
        }
        else if (open.TryPop(out Code? opening))
        {
            opening.CloseWith(code);
        }
    }

    private void CloseElement(Code endTag)
    {
        string WhileOpen(Code open) => $"{Show(endTag)} comes while {Show(open)} is open. Close that first.";
        if (OpenCount(endTag.Name) == 0)
        {
            _flaw ??= FirstThatNeedsAnEnd() is { } other
                ? WhileOpen(other)
                : $"{Show(endTag)} closes nothing. Open it on the same line, or remove it.";
            return;
        }

        Code open;
        while ((open = PopElement()).Name != endTag.Name)
        {
            _flaw ??= TagNames.OptionallyEnded.Contains(open.Name) ? null : WhileOpen(open);
        }

        open.CloseWith(endTag);
    }

    private Code PopElement()
    {
        OpenCount(_openElements.Peek().Name)--;
        return _openElements.Pop();
    }

    private ref int OpenCount(string name) => ref CollectionsMarshal.GetValueRefOrAddDefault(_openByName, name, out _);

    private Code? FirstThatNeedsAnEnd() => _openElements.FirstOrDefault(open => !TagNames.OptionallyEnded.Contains(open.Name));
}
