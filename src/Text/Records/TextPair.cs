using MtPrep.Core.Errors;

namespace MtPrep.Text.Records;

/// <summary>A source text, its translation, and where they were read.</summary>
internal readonly record struct TextPair(string Source, string Target, Location Location);
