namespace MtPrep.Tests;

/// <summary>The model of the sample has never seen <c>gribouille</c> or <c>scribbles</c>, so it cannot link them.</summary>
public class PairSplittingTests
{
    private const string Scribbles =
        "Le ministre de la ville gribouille dans la salle du conseil."
        + " ||| The minister of the city in the council room scribbles.";

    [Theory]
    [InlineData(Scribbles)]
    [InlineData("Le ministre a rencontré le maire de la ville. ||| The minister met the mayor of the city.")]
    [InlineData("Le maire (il pleut, et la banque refuse de payer). ||| The mayor (it rains, and the bank refuses to pay).")]
    [InlineData("Le maire dit : il pleut, et la banque refuse. ||| The mayor (he says it rains, and the bank refuses).")]
    [InlineData("<b>Le maire veut un port, mais la banque refuse.</b> ||| <b>The mayor wants a port, but the bank refuses.</b>")]
    [InlineData("Le maire voit M. Roy avec son fils. ||| The mayor sees Mr. Roy with his son.")]
    public void A_pair_stays_whole_if_every_cut_would_strand_a_word_or_break_a_phrase(string pair) =>
        Assert.Equal([pair], Split(SampleRun.Model, pair));

    [Theory]
    [InlineData("The mayor wants a port,", "mais le ministre gribouille.", "but the minister scribbles.")]
    [InlineData("The mayor wants a port,", "la banque refuse.", "and the bank refuses.")]
    [InlineData("The mayor wants a port", "mais la banque refuse.", "but the bank refuses.")]
    public void Two_marks_or_two_linked_function_words_anchor_a_cut(string firstTarget, string secondSource, string secondTarget)
    {
        const string FirstSource = "Le maire veut un port,";
        Assert.Equal(
            [$"{FirstSource} ||| {firstTarget}", $"{secondSource} ||| {secondTarget}"],
            Split(SampleRun.Model, $"{FirstSource} {secondSource} ||| {firstTarget} {secondTarget}")
        );
    }

    [Theory]
    [InlineData("v1", "Le ministre de la ville gribouille dans ||| The minister of the city in")]
    [InlineData("v2", "Le ministre de la ville ||| The minister of the city")]
    public void A_released_model_cuts_where_it_did(string version, string firstPart) =>
        Assert.Equal(firstPart, Split(Repository.File($"tests/Fixtures/{version}/run.mtprep"), Scribbles)[0]);

    private static string[] Split(string modelFile, string pair)
    {
        var model = MtPrepModel.Load(modelFile, new ModelOptions { MaxWords = 7 });
        string[] sides = pair.Split(" ||| ");
        return [.. model.Split(sides[0], sides[1]).Select(part => $"{part.Source} ||| {part.Target}")];
    }
}
