using System.Runtime.CompilerServices;
using MtPrep.MaxEnt.Numerics;
using MtPrep.MaxEnt.Templates;
using MtPrep.Tagging.Features;
using MtPrep.Text.Tokens;

namespace MtPrep.Tagging.Taggers;

/// <summary>
/// Scores each tag at a position from a window of words around it. Most templates read a single word, so their sum is worked out
/// once for each spelling and slot of the window; only those that read several words are looked up for each token. One for each
/// thread.
/// </summary>
internal sealed class WordScorer
{
    private readonly Tagger _tagger;

    /// <summary>How far the window reaches to each side, and so also the slot of its middle.</summary>
    private readonly int _reach;

    private readonly WordAttribute[] _columns;
    private readonly int[][] _oneWordTemplatesBySlot;
    private readonly int[] _multiWordTemplates;
    private readonly (int Slot, int Column)[] _multiWordCells;
    private readonly ulong[] _keys;

    /// <summary>A row of attribute values for each slot.</summary>
    private readonly ulong[] _window;

    private readonly FormCache<ScoredWord> _cache;
    private readonly ScoredWord _boundary;

    /// <summary>The sentence, with <see cref="_reach"/> boundaries before and after it.</summary>
    private ScoredWord[] _padded = [];

    private ulong[] _formKeys = [];

    public WordScorer(Tagger tagger)
    {
        TemplateSet templates = tagger.Templates;
        _tagger = tagger;
        _reach = templates.Reach;
        _columns = Array.ConvertAll(templates.Attributes, WordAttributes.Parse);
        _keys = new ulong[templates.MaxKeys];

        int slotCount = (2 * _reach) + 1;
        _window = new ulong[slotCount * _columns.Length];

        int[] all = [.. Enumerable.Range(0, templates.Templates.Count)];
        int[] TemplatesAt(int offset) => Array.FindAll(all, template => ReadsOnly(template, offset));
        _oneWordTemplatesBySlot = [.. Enumerable.Range(-_reach, slotCount).Select(TemplatesAt)];
        _multiWordTemplates = [.. all.Except(_oneWordTemplatesBySlot.SelectMany(indices => indices))];
        _multiWordCells = [.. templates.CellsReadBy(_multiWordTemplates).Select(cell => (cell.Offset + _reach, cell.Column))];
        _boundary = ScoreAlone(new Passage([], []));
        _cache = new FormCache<ScoredWord>(form => ScoreAlone(new Passage([form], [tagger.Rules.Fold(form)])));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(Passage passage)
    {
        if (_padded.Length < passage.Length + (2 * _reach))
        {
            _padded = new ScoredWord[2 * (passage.Length + _reach)];
            _formKeys = new ulong[_padded.Length];
        }

        for (int position = 0; position < passage.Length; position++)
        {
            _formKeys[position] = _cache.Expect(passage.Forms[position]);
        }

        for (int position = -_reach; position < passage.Length + _reach; position++)
        {
            bool isInside = position >= 0 && position < passage.Length;
            _padded[position + _reach] = isInside ? _cache.Get(passage.Forms[position], _formKeys[position]) : _boundary;
        }
    }

    public int[] AllowedTags(int position) => _padded[position + _reach].AllowedTags;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Score(int position, Span<float> scores)
    {
        scores.Clear();
        for (int slot = 0; slot < _oneWordTemplatesBySlot.Length; slot++)
        {
            if (_oneWordTemplatesBySlot[slot].Length > 0)
            {
                Sums.AddScaled(_padded[position + slot].Scores.AsSpan(slot * scores.Length, scores.Length), 1f, scores);
            }
        }

        foreach ((int slot, int column) in _multiWordCells)
        {
            _window[(slot * _columns.Length) + column] = _padded[position + slot].Values[column];
        }

        AddScoresOf(_multiWordTemplates, scores);
    }

    private bool ReadsOnly(int template, int offset) =>
        _tagger.Templates.Templates[template].Atoms.All(atom => atom.From == offset && atom.To == offset);

    private void AddScoresOf(int[] templates, Span<float> scores)
    {
        int count = _tagger.Templates.Extract(_window, Focus.Item(_reach), _keys, templates);
        _tagger.Model.AddScores(_keys.AsSpan(0, count), scores);
    }

    /// <summary>Works out a passage of one word, or with none the boundary.</summary>
    private ScoredWord ScoreAlone(Passage word)
    {
        int tagCount = _tagger.Model.Outcomes.Count;
        ulong[] values = Array.ConvertAll(_columns, column => _tagger.Attributes.Key(column, word, position: 0));
        float[] scores = new float[_oneWordTemplatesBySlot.Length * tagCount];
        for (int slot = 0; slot < _oneWordTemplatesBySlot.Length; slot++)
        {
            values.CopyTo(_window, slot * _columns.Length);
            AddScoresOf(_oneWordTemplatesBySlot[slot], scores.AsSpan(slot * tagCount, tagCount));
        }

        int[] allowedTags = word.Length == 0 ? [] : _tagger.AllowedTags(word.Words[0]);
        return new ScoredWord(values, scores, allowedTags);
    }

    /// <summary>A spelling's attribute values, what it adds to each tag from each slot, and the tags that it may take.</summary>
    private readonly record struct ScoredWord(ulong[] Values, float[] Scores, int[] AllowedTags);
}
