using MtPrep.Corpora.Formats;
using MtPrep.Corpora.Records;

namespace MtPrep.Tests;

public class SdkMessagesTests
{
    [Fact]
    public void A_folder_with_no_SDK_gives_no_pairs()
    {
        using var scratch = new Scratch();
        Assert.Empty(SdkMessages.Read(scratch.Folder));
    }

    [SlowFact]
    public void The_installed_SDK_gives_pairs_exactly_when_it_has_French()
    {
        bool hasFrench = Directory
            .EnumerateDirectories(Path.Combine(SdkMessages.DotnetRoot!, "sdk"), "fr", SearchOption.AllDirectories)
            .Any();
        List<TextPair> pairs = SdkMessages.Read(SdkMessages.DotnetRoot!);
        Assert.Equal(hasFrench, pairs.Count(pair => pair.Source.Contains("fichier") && pair.Target.Contains("file")) > 100);
        Assert.DoesNotContain(pairs, pair => pair.Source.Contains('\n') || pair.Target.Contains('\n'));
    }
}
