using System.ComponentModel;
using MtPrep.Core.Options;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Records;

namespace MtPrep.Pipeline.Jobs;

/// <summary>Where text in one language is, and how to read it.</summary>
internal sealed partial record TextOptions : EncodingOptions
{
    [Description("Files or globs of text, one sentence a line; standard input by default.")]
    [FilePath]
    public IReadOnlyList<string> Input { get; init; } = [InputFile.StandardInput];

    [Description("The text is already tokenised: split it on white space only.")]
    public bool Tokenized { get; init; }
}
