using System.Globalization;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Input;
using MtPrep.Tagging.Training;
using MtPrep.Text.Tokens;

namespace MtPrep.Tagging.Treebanks;

/// <summary>A sentence with the lines that it was read from, and the line of each word among them.</summary>
internal sealed record ConlluSentence(TaggedSentence Sentence, IReadOnlyList<string> Lines, IReadOnlyList<int> WordLines);

/// <summary>Reads the words and universal tags of a CoNLL-U file.</summary>
internal static class ConlluReader
{
    public const int Columns = 10;
    public const int TagColumn = 3;

    private const int IdColumn = 0;
    private const int FormColumn = 1;

    public static IEnumerable<ConlluSentence> Read(LineReader lines, bool needsTags)
    {
        SentenceBuilder? sentence = null;
        foreach (string line in lines.ReadLines().Append(""))
        {
            if (!string.IsNullOrWhiteSpace(line))
            {
                sentence ??= new SentenceBuilder(needsTags);
                sentence.Add(line, lines.Location);
            }
            else if (sentence is not null)
            {
                yield return sentence.Build(lines.Location);
                sentence = null;
            }
        }
    }

    private sealed class SentenceBuilder(bool needsTags)
    {
        private readonly List<string> _lines = [];
        private readonly List<int> _wordLines = [];
        private readonly List<string> _forms = [];
        private readonly List<string> _tags = [];
        private readonly List<Contraction> _contractions = [];
        private int _length;

        private int NextWordNumber => _forms.Count + 1;

        private bool IsInsideContraction => _contractions.Count > 0 && _contractions[^1].End > _forms.Count;

        public void Add(string line, Location location)
        {
            _lines.Add(line);
            _length += line.Length;
            if (_length > LineReader.MaxLineBytes)
            {
                throw location.Error(
                    $"the sentence is longer than {LineReader.MaxLineMebibytes} MiB. A blank line must end each sentence.");
            }

            bool isComment = line.StartsWith('#');
            if (!isComment)
            {
                AddToken(SplitFields(line, location), location);
            }
        }

        public ConlluSentence Build(Location end)
        {
            if (IsInsideContraction)
            {
                throw end.Error("the sentence ends inside a multiword token. Add its missing words.");
            }

            return new ConlluSentence(new TaggedSentence([.. _forms], [.. _tags], _contractions), _lines, _wordLines);
        }

        private static string[] SplitFields(string line, Location location)
        {
            string[] fields = line.TrimEnd().Split('\t');
            if (fields.Length != Columns)
            {
                throw location.Error($"{fields.Length} columns, expected {Columns}. CoNLL-U columns are separated by tabs.");
            }

            return fields;
        }

        private static int NumberOrZero(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out int n) ? n : 0;

        private static bool IsTag(string field) => field is not ("" or "_") && !field.Any(Characters.IsSpace);

        /// <summary>The id is a word's number, a contraction's range such as 2-3, or an empty node's such as 3.1.</summary>
        private void AddToken(string[] fields, Location location)
        {
            string id = fields[IdColumn];
            bool isEmptyNode = id.Contains('.');
            if (isEmptyNode)
            {
                return;
            }

            switch (Array.ConvertAll(id.Split('-'), NumberOrZero))
            {
                case [int number] when number == NextWordNumber:
                    AddWord(fields[FormColumn], fields[TagColumn], location);
                    break;
                case [int first, int last] when first == NextWordNumber && last > first && !IsInsideContraction:
                    _contractions.Add(new Contraction(Start: first - 1, End: last, fields[FormColumn]));
                    break;
                default:
                    throw location.Error($"word number '{id}', expected {NextWordNumber}. A blank line must end each sentence.");
            }
        }

        private void AddWord(string form, string tag, Location location)
        {
            if (needsTags && !IsTag(tag))
            {
                throw location.Error($"'{form}' has no tag. Fill the fourth column, UPOS.");
            }

            _forms.Add(form);
            _tags.Add(tag);
            _wordLines.Add(_lines.Count - 1);
        }
    }
}
