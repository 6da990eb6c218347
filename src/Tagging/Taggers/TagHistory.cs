using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Events;
using MtPrep.MaxEnt.Model;

namespace MtPrep.Tagging.Taggers;

/// <summary>The predicates that look at earlier tags, and their scores summed ahead of time for every pair of tags.</summary>
internal sealed class TagHistory
{
    /// <summary>The table grows with the cube of the number of tags.</summary>
    public const int MaxTags = 200;

    private static readonly ulong LastTag = Keys.Of("last tag");

    private readonly int _tagCount;
    private readonly float[] _scores;

    public TagHistory(MaxEntModel model)
    {
        _tagCount = model.Outcomes.Count;
        _scores = new float[(_tagCount + 1) * (_tagCount + 1) * _tagCount];
        for (int older = 0; older <= _tagCount; older++)
        {
            for (int last = 0; last <= _tagCount; last++)
            {
                model.AddScores([Keys.Bias, KeyOf(last), KeyOf(older, last)], Scores(older, last));
            }
        }
    }

    /// <summary>The tag before a sentence's first word: one past the real ones.</summary>
    public int Start => _tagCount;

    public static ulong KeyOf(int last) => Keys.Combine(LastTag, (ulong)last);

    public static ulong KeyOf(int older, int last) => Keys.Combine(KeyOf(last), (ulong)older);

    /// <summary>The score of each tag after these two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<float> Scores(int older, int last)
    {
        int row = (older * (_tagCount + 1)) + last;
        return _scores.AsSpan(row * _tagCount, _tagCount);
    }
}
