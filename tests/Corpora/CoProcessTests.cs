using System.IO.Pipes;
using MtPrep.Corpora.Containers;
using MtPrep.Corpora.Formats;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;

namespace MtPrep.Tests;

/// <summary>A writer that sends a line, and waits for its pair before it sends the next.</summary>
public sealed class CoProcessTests
{
    [Theory]
    [InlineData("utf-8", "un ||| one", "deux ||| two", "deux")]
    [InlineData("windows-1251", "un ||| one", "здравствуйте ||| hello", "здравствуйте")]
    [InlineData("utf-8", "fr\ten\nun\tone", "\"deux\"\t\"two\"", "deux")]
    [InlineData("utf-8", "fr,en\nun,one", "\"deux, trois\",two", "deux, trois")]
    [InlineData("utf-8", """{"fr": "un", "en": "one"}""", """{"fr": "deux", "en": "two"}""", "deux")]
    public async Task Each_pair_is_read_before_the_next_is_sent(string encoding, string first, string second, string secondSource)
    {
        var heard = new Heard();
        using var writer = new AnonymousPipeServerStream(PipeDirection.Out);
        using var pipe = new AnonymousPipeClientStream(PipeDirection.In, writer.ClientSafePipeHandle);
        using IEnumerator<TextPair> pairs = new CorpusFiles(new ReadingOptions(), heard)
            .Read(() => UnpackedFile.Open(pipe, "pipe", heard, interactive: true))
            .GetEnumerator();

        foreach ((string line, string source) in new[] { (first, "un"), (second, secondSource) })
        {
            await writer.WriteAsync(Encodings.Find(encoding)!.GetBytes(line + "\n"));
            Assert.True(await Mtprep.OnOwnThread(pairs.MoveNext).WaitAsync(Mtprep.Patience));
            Assert.Equal(source, pairs.Current.Source);
        }
    }
}
