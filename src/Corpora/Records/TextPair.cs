using MtPrep.Core.Errors;

namespace MtPrep.Corpora.Records;

/// <summary>A source text, its translation, and where they were read.</summary>
internal readonly record struct TextPair(string Source, string Target, Location Location);
