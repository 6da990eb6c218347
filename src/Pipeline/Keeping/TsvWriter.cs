using MtPrep.Core.Buffers;
using MtPrep.Core.Workers;
using MtPrep.Corpora.Formats;
using MtPrep.Corpora.Formats.Tables;
using MtPrep.Corpora.Languages;
using MtPrep.Corpora.Records;

namespace MtPrep.Pipeline.Keeping;

/// <summary>
/// Writes pairs as TSV, with quotation marks as text, as MT tools expect. If the only marks in sight enclose whole cells, a
/// reader would strip them as quoting. So rows wait from the first mark on, and are quoted if no other kind of mark follows.
/// </summary>
internal sealed class TsvWriter(TsvStyle style, IMonitor monitor)
{
    /// <summary>Fewer than <see cref="TsvRows"/> looks at.</summary>
    private const int MostWaitingRows = 1000;
    private const int MostWaitingCharacters = 1_000_000;

    private readonly List<TextPair> _waiting = [];
    private int _waitingCharacters;
    private bool _hasRow;

    /// <summary>Null until a quotation mark has decided it. A spreadsheet's style does its own quoting.</summary>
    private bool? _quotes = style.ForSpreadsheet ? false : null;

    public void Write(LineBuffer lines, TextPair pair)
    {
        pair = pair with { Source = PairFile.OneLine(pair.Source), Target = PairFile.OneLine(pair.Target) };
        if (!_hasRow && Heading.IsHeader([pair.Source, pair.Target], new WantedLanguages(null, null)))
        {
            // Else a first pair such as "French" and "English" would be taken for the header.
            lines.Append("source\ttarget").EndLine();
        }

        _hasRow = true;
        _waiting.Add(pair);
        _waitingCharacters += pair.Source.Length + pair.Target.Length;
        _quotes ??= HasMarkAsText(pair.Source) || HasMarkAsText(pair.Target) ? false : null;
        bool mayWait = _waiting.Count < MostWaitingRows && _waitingCharacters < MostWaitingCharacters;
        if (_quotes is not null || !HasMark(_waiting[0]) || !mayWait)
        {
            End(lines);
        }
    }

    /// <summary>Writes the rows that wait.</summary>
    public void End(LineBuffer lines)
    {
        if (_quotes is null && _waiting is [var first, ..] && HasMark(first))
        {
            _quotes = true;
            monitor.Warn(
                $"{first.Location}: the quotation marks round this text would be lost in plain TSV, so cells that have any are "
                    + "quoted as in CSV. `output_format: two-files` needs no quoting."
            );
        }

        _waiting.ForEach(pair => lines.Append(Cell(pair.Source)).Append('\t').Append(Cell(pair.Target)).EndLine());
        _waiting.Clear();
        _waitingCharacters = 0;
    }

    private static bool HasMark(TextPair pair) => pair.Source.Contains('"') || pair.Target.Contains('"');

    private static bool HasMarkAsText(string cell) => cell.Contains('"') && cell is not ['"', .., '"'];

    private string Cell(string text) =>
        _quotes == true && text.Contains('"') ? $"\"{text.Replace("\"", "\"\"")}\"" : style.Cell(text);
}
