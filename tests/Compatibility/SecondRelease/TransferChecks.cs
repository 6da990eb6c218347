using MtPrep;

namespace Compatibility;

/// <summary>Tags and spans follow their words into a translation.</summary>
internal static class TransferChecks
{
    private const string Translation = "The interest rate increased.";

    public static void Run(Fixtures fixtures)
    {
        MtPrepModel model = fixtures.Model("run");
        TaggedTranslation tagged = model.TransferTags("Le <b>taux</b> d'intérêt a augmenté.", Translation);
        Expect.Equal("The interest <b>rate</b> increased.", tagged.Text);
        Expect.Equal(tagged.Text, tagged.ToString());
        Expect.Sequence([("<b>", 13), ("</b>", 17)], tagged.Tags.Select(tag => (tag.Tag, tag.Offset)));
        Expect.True(tagged.Tags.All(tag => tag is { IsGuessed: false, Confidence: > 0 and <= 1 }));

        PlacedSpan span = model.TransferSpans("Le taux d'intérêt a augmenté.", Translation, [3..7]).Single();
        Expect.Equal("rate", Translation[span.Range]);
        Expect.True(span is { IsGuessed: false, Confidence: > 0 and <= 1 });
    }
}
