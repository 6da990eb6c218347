using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Estimation;
using MtPrep.MaxEnt.Templates;
using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Tagging.Taggers;

/// <summary>
/// Scores each tag at a position from the words around it. Most templates read a single word, so their sum is worked out once for
/// each spelling and offset; only those that join two words are looked up for each token. One for each thread.
/// </summary>
internal sealed class WordScorer
{
    private readonly Tagger _tagger;
    private readonly int _reach;
    private readonly WordAttribute[] _columns;
    private readonly int[][] _templatesByOffset;
    private readonly int[] _joiningTemplates;
    private readonly (int Slot, int Column)[] _joinedValues;
    private readonly ulong[] _keys;
    private readonly ulong[] _window;
    private readonly FormCache<Entry> _cache;
    private readonly Entry _boundary;
    private Entry[] _sentence = [];

    public WordScorer(Tagger tagger)
    {
        TemplateSet templates = tagger.Templates;
        (_tagger, _reach, _columns) = (tagger, templates.Reach, Array.ConvertAll(templates.Attributes, WordAttributes.Parse));
        (_keys, _window) = (new ulong[templates.MaxKeys], new ulong[((2 * _reach) + 1) * _columns.Length]);
        int[] all = [.. Enumerable.Range(0, templates.Templates.Count)];
        _templatesByOffset =
        [
            .. Enumerable
                .Range(-_reach, (2 * _reach) + 1)
                .Select(offset =>
                    Array.FindAll(all, index =>
                        templates.Templates[index].Atoms.All(atom => atom.From == offset && atom.To == offset)
                    )
                ),
        ];
        _joiningTemplates = [.. all.Except(_templatesByOffset.SelectMany(indices => indices))];
        _joinedValues =
        [
            .. _joiningTemplates
                .SelectMany(index => templates.Templates[index].Atoms)
                .SelectMany(atom =>
                    Enumerable
                        .Range(atom.From + _reach, atom.To - atom.From + 1)
                        .Select(slot => (slot, Array.IndexOf(templates.Attributes, atom.Attribute)))
                )
                .Distinct(),
        ];
        _boundary = Describe(new Passage([], []));
        _cache = new FormCache<Entry>(form => Describe(new Passage([form], [Characters.Fold(form)])));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(Passage passage)
    {
        _sentence = _sentence.Length < passage.Length + (2 * _reach) ? new Entry[2 * (passage.Length + _reach)] : _sentence;
        for (int position = -_reach; position < passage.Length + _reach; position++)
        {
            _sentence[position + _reach] = (uint)position < passage.Length ? _cache.Get(passage.Forms[position]) : _boundary;
        }
    }

    public int[] AllowedTags(int position) => _sentence[position + _reach].AllowedTags;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Score(int position, Span<float> scores)
    {
        scores.Clear();
        for (int slot = 0; slot <= 2 * _reach; slot++)
        {
            if (_templatesByOffset[slot].Length > 0)
            {
                Sums.AddScaled(_sentence[position + slot].Scores.AsSpan(slot * scores.Length, scores.Length), 1f, scores);
            }
        }

        foreach ((int slot, int column) in _joinedValues)
        {
            _window[(slot * _columns.Length) + column] = _sentence[position + slot].Values[column];
        }

        AddTemplates(_joiningTemplates, scores);
    }

    private void AddTemplates(int[] templates, Span<float> scores) =>
        _tagger.Model.AddScores(
            _keys.AsSpan(0, _tagger.Templates.Extract(_window, Focus.Item(_reach), _keys, templates)),
            scores
        );

    /// <summary>Works out a passage of one word, or with none the boundary.</summary>
    private Entry Describe(Passage word)
    {
        int tags = _tagger.Model.Outcomes.Count;
        var entry = new Entry(
            Array.ConvertAll(_columns, column => _tagger.Attributes.Key(column, word, 0)),
            new float[_templatesByOffset.Length * tags],
            word.Length == 0 ? [] : _tagger.AllowedTags(word.Words[0])
        );
        for (int slot = 0; slot < _templatesByOffset.Length; slot++)
        {
            entry.Values.CopyTo(_window, slot * _columns.Length);
            AddTemplates(_templatesByOffset[slot], entry.Scores.AsSpan(slot * tags, tags));
        }

        return entry;
    }

    /// <summary>A spelling's attribute values, its score for each tag when it stands at each offset, and the tags that it may take.</summary>
    private readonly record struct Entry(ulong[] Values, float[] Scores, int[] AllowedTags);
}
