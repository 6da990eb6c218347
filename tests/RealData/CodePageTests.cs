using System.Text;
using MtPrep.Corpora.Input;
using Xunit.Abstractions;

namespace MtPrep.Tests;

public sealed class CodePageTests(ITestOutputHelper log)
{
    /// <summary>Lines that the code page cannot hold are left out. Each of the others gets an English side.</summary>
    [DataTheory]
    [InlineData("sentences/cs.txt", "windows-1250")]
    [InlineData("sentences/pl.txt", "windows-1250")]
    [InlineData("sentences/ru.txt", "windows-1251")]
    [InlineData("sentences/de.txt", "windows-1252")]
    [InlineData("sentences/fr.txt", "windows-1252")]
    [InlineData("formats/ntrex.en", "windows-1252")]
    [InlineData("documents/mac/dev001.tgt", "windows-1252")]
    [InlineData("sentences/ja.txt", "shift_jis")]
    [InlineData("documents/mac/dev001.src", "gb18030")]
    public void Real_text_in_a_code_page_gives_the_pairs_of_its_UTF8_twin(string name, string encoding)
    {
        using var corpora = new CorpusFolder();
        Encoding strict = Encodings.Find(encoding)!;
        string[] english = [.. File.ReadLines(Repository.Data("formats/ntrex.en")).Where(line => Ascii.IsValid(line))];
        string[] lines =
        [
            .. File.ReadLines(Repository.Data(name))
                .Where(line => line != "" && Record.Exception(() => strict.GetBytes(line)) is null)
                .Select((line, index) => $"{line} ||| {english[index % english.Length]}\n"),
        ];
        string[] files =
        [
            .. from pairs in new[] { 5, 80, lines.Length }
               from file in lines.Chunk(pairs).Select(part => string.Concat(part)).Where(file => !Ascii.IsValid(file)).Take(10)
               select file,
        ];

        Assert.All(files, file => Assert.Equal(corpora.Pairs("twin", file), corpora.Pairs("c", strict.GetBytes(file))));
        log.WriteLine($"{files.Length} files");
    }
}
