namespace MtPrep.Tests;

/// <summary>All the text is model-written.</summary>
public sealed class WordingCheckTests
{
    [Theory]
    [InlineData("The file could not be opened.", "The file could not be opened.")]
    [InlineData("Type \"yes\" at the prompt to go on:", "Type « yes » at the prompt to go on :")]
    [InlineData("THE WARRANTY DOES NOT COVER ANY DAMAGE BY WATER", "THE WARRANTY DOES NOT COVER ANY DAMAGE BY WATER")]
    [InlineData("Table 2. List of the tools for this job", "Tableau 2. List of the tools for this job")]
    [InlineData(
        "For more on this tool, see Section 2, “The shell”.",
        "For more on this tool, see Section 2, « L’interpréteur de commandes »."
    )]
    [InlineData("ファイルを開くことができませんでした。", "ファイルを開くことができませんでした。")]
    public void A_copy_is_found(string source, string target) =>
        Assert.Equal($"Untranslated {target}", Found.Spans(source, target));

    [Theory]
    [InlineData("OK")]
    [InlineData("Save as draft")]
    [InlineData("Ann Lee, Bo Chan, Cy Young, Di Moss, Ed Park")]
    [InlineData("sudo apt install --yes git make curl less vim tmux")]
    [InlineData("/usr/share/doc/some/long/path/to/a/file.txt")]
    [InlineData("for (int i = 0; i < count; i++) total += sizes[i];")]
    public void Names_code_and_labels_may_stay(string text) => Assert.Empty(Found.In(text, text));

    [Theory]
    [InlineData("Il voit le chat.", "He sees the the cat.", "Repetition the the")]
    [InlineData("The cat sleeps.", "Le le chat dort.", "Repetition Le le")]
    [InlineData("Il dort.", "He is in bed, in bed, in bed, in bed.", "Repetition in bed, in bed, in bed, in bed")]
    [InlineData("Il dort.", "He is asleep. He is asleep.", "Repetition He is asleep. He is asleep")]
    [InlineData("Non, non.", "No no no no no no.", "Repetition No no no no no no")]
    [InlineData("He sleeps.", "他睡觉睡觉睡觉睡觉了。", "Repetition 睡觉睡觉睡觉睡觉")]
    public void A_repetition_is_found(string source, string target, string spans) =>
        Assert.Equal(spans, Found.Spans(source, target));

    [Theory]
    [InlineData("We wash.", "Nous nous lavons.")]
    [InlineData("The women who know it", "Frauen, die die Sache kennen")]
    [InlineData("Il savait qu'il avait eu cela.", "He knew that that man had had it.")]
    [InlineData("The children play.", "Anak-anak bermain.")]
    [InlineData("He walks slowly.", "Yavaş yavaş yürüyor.")]
    [InlineData("He walks slowly.", "वह धीरे धीरे चलता है।")]
    [InlineData("It is far, far away.", "Es ist weit weit weg.")]
    [InlineData("We fly to Bora Bora.", "Nous allons à Bora Bora.")]
    [InlineData("Thanks.", "谢谢。")]
    [InlineData("The tools for Linux for this job are here", "The tools pour Linux sont ici")]
    public void Some_repetitions_are_meant(string source, string target) => Assert.Empty(Found.In(source, target));
}
