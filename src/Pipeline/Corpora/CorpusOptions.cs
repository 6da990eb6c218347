using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MtPrep.Text;

namespace MtPrep.Pipeline;

/// <summary>Where a parallel corpus is, and how to read it.</summary>
internal record CorpusOptions
{
    [Description("One file of 'source ||| target' lines, plain or .gz.")]
    [FilePath]
    public string? Input { get; init; }

    [Description("The source side, one sentence a line.")]
    [FilePath]
    public string? Source { get; init; }

    [Description("The target side, one sentence a line.")]
    [FilePath]
    public string? Target { get; init; }

    [Description("The text is already tokenised: split it on white space only.")]
    public bool Tokenized { get; init; }

    [Description("Read only the first N pairs.")]
    [Range(1, int.MaxValue)]
    public int? Limit { get; init; }

    [Description("The source language, as a code such as fr. French is recognised without it.")]
    public string? SourceLanguage { get; init; }

    internal bool NamesFiles => Input is not null || Source is not null || Target is not null;

    /// <summary>The corpus in a message.</summary>
    internal string Name => InputFile.NameOf(Input ?? Source ?? InputFile.StandardInput);

    /// <summary>What is wrong with the files named, with keys or flags spelled after <paramref name="prefix"/>.</summary>
    internal string? Conflict(string prefix) =>
        (Source is null) != (Target is null) ? $"{prefix}source and {prefix}target go together. Give both."
        : Source is not null && Input is not null ? $"give either {prefix}input, or {prefix}source and {prefix}target, not both."
        : null;
}
