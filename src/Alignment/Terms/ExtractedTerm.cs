using MtPrep.Corpora.Records;

namespace MtPrep.Alignment.Terms;

/// <summary>A translation of a term, and the share of the term's uses that have it.</summary>
internal sealed record Rendering(string Target, double Share);

/// <summary>An entry of a glossary.</summary>
/// <param name="Source">In its usual spelling, or as a list gave it.</param>
/// <param name="Renderings">The best first. There is at least one.</param>
/// <param name="Score">From 0 to 1, and higher for a better entry.</param>
/// <param name="Count">Its uses in the corpus.</param>
/// <param name="Example">A pair that has the term and its best translation.</param>
internal sealed record ExtractedTerm(string Source, Rendering[] Renderings, double Score, long Count, TextPair Example);
