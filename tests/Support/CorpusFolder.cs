using System.Text;
using MtPrep.Pipeline.Reading;

namespace MtPrep.Tests;

/// <summary>Reads corpus files in a temporary folder, and keeps what the reader says.</summary>
internal sealed class CorpusFolder : IDisposable
{
    public Scratch Scratch { get; } = new();

    public Heard Heard { get; } = new();

    /// <summary>The languages are given as <c>fr&gt;en</c>, of which either may be left out.</summary>
    public static CorpusOptions Languages(string languages = ">") =>
        new()
        {
            SourceLanguage = languages.Split('>')[0] is not "" and var source ? source : null,
            TargetLanguage = languages.Split('>')[1] is not "" and var target ? target : null,
        };

    /// <summary>Each pair as <c>source=target</c>, with ¦ between them.</summary>
    public string Pairs(string name, string text, string languages = ">") => Pairs(name, Encoding.UTF8.GetBytes(text), languages);

    public string Pairs(string name, byte[] bytes, string languages = ">") => PairsAt(Scratch.Write(name, bytes), languages);

    public string PairsAt(string path, string languages = ">") => Pairs(Languages(languages) with { Input = [Scratch[path]] });

    public string Pairs(CorpusOptions options) =>
        string.Join('¦', CorpusReaders.Pairs(options, Heard).Select(pair => $"{pair.Source}={pair.Target}"));

    public string Refusal(string name, string text, string languages = ">") =>
        Refusal(name, Encoding.UTF8.GetBytes(text), languages);

    public string Refusal(string name, byte[] bytes, string languages = ">") =>
        Assert.Throws<InputException>(() => Pairs(name, bytes, languages)).Message;

    public void Dispose() => Scratch.Dispose();
}
