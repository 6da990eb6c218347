using MtPrep.Text.Tokens;

namespace MtPrep.Documents.Subtitles;

/// <summary>Where a cue's text stands in its file, and the seconds between which it is shown.</summary>
internal sealed record Cue(Token Text, double Appears, double Disappears);
