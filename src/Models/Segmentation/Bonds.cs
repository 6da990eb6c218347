using System.Runtime.CompilerServices;
using MtPrep.Text.Markup;
using MtPrep.Text.Tokens;

namespace MtPrep.Models.Segmentation;

/// <summary>
/// The tokens of a sentence that a reader sees, and what a cut between each two adds to its cost. Inline markup is not seen, so
/// <c>&lt;b&gt;135&lt;/b&gt; km</c> is still a number and its unit.
/// </summary>
internal sealed class Bonds
{
    private readonly Sentence _sentence;
    private readonly string[]? _tags;
    private readonly (int Token, Look Look, float Penalty)[] _seen;

    public Bonds(Sentence sentence, string[]? tags)
    {
        _sentence = sentence;
        _tags = tags;
        _seen = new (int, Look, float)[sentence.Length];
        for (int token = 0; token < sentence.Length; token++)
        {
            if (sentence.Codes.At(token) is not { } code)
            {
                _seen[Length++] = (token, Looks.Of(sentence.Forms[token], tags?[token]), 0);
            }
            else if (code is not { Kind: CodeKind.Tag, Role: not CodeRole.Point, IsFixed: false })
            {
                _seen[Length++] = (token, Look.Other, 0);
            }
        }
    }

    public int Length { get; }

    public Look this[int place]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (uint)place < Length ? _seen[place].Look : Look.Other;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public string Form(int place) => (uint)place < Length ? _sentence.Forms[_seen[place].Token] : "";

    public string? Tag(int place) => (uint)place < Length ? _tags?[_seen[place].Token] : null;

    /// <summary>Of a script that has spaces.</summary>
    public bool IsWord(int place) => this[place] is Look.Plain or Look.Capital;

    public int Count(Func<int, bool> holdsAt) => Enumerable.Range(0, Length).Count(holdsAt);

    /// <summary>An ampersand, or what a tokeniser has split off inside a word. In raw text, a spaced hyphen is a dash.</summary>
    public bool IsJoiner(int place) =>
        Form(place) is "&" or "&amp;" or "@-@" || (Form(place) is "-" or "'" or "’" && _sentence.Rules.Tokenized);

    /// <summary>Makes a cut between any two of these tokens cost the penalty, unless it already costs more.</summary>
    public void Bind(int first, int last, double penalty)
    {
        for (int place = Math.Max(first, 0) + 1; place <= last && place < Length; place++)
        {
            _seen[place].Penalty = Math.Max(_seen[place].Penalty, (float)penalty);
        }
    }

    public void AddTo(Span<double> costs)
    {
        for (int place = 1; place < Length; place++)
        {
            for (int gap = _seen[place - 1].Token + 1; gap <= _seen[place].Token; gap++)
            {
                costs[gap] += HasNoBreakSpace(gap) ? GapPenalties.InName : _seen[place].Penalty;
            }
        }
    }

    /// <summary>By which the writer has said that two words belong together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasNoBreakSpace(int gap) => _sentence.Text[_sentence.Tokens[gap].Start - 1] is '\u00A0' or '\u2007' or '\u202F';
}
