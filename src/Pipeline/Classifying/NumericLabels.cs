using System.Globalization;

namespace MtPrep.Pipeline.Classifying;

/// <summary>LIBSVM's labels are numbers, so <c>+1</c>, <c>1</c> and <c>1.0</c> are one. It is spelled as it first came.</summary>
internal sealed class NumericLabels
{
    private readonly Dictionary<double, string> _spellings = [];

    public ParsedEvent Respell(ParsedEvent parsed)
    {
        if (!double.TryParse(parsed.Outcome, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
        {
            return parsed;
        }

        _spellings.TryAdd(number, parsed.Outcome);
        return parsed with { Outcome = _spellings[number] };
    }
}
