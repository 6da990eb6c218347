using System.Globalization;
using System.Security;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace MtPrep.Tests;

/// <summary>What transfer promises for any markup and any translation, right or wrong.</summary>
public sealed partial class GuaranteeTests
{
    private const int Trials = 1500;

    private static readonly string[][] Sample = [.. File.ReadLines(Repository.Sample).Select(line => line.Split(" ||| "))];
    private static readonly string[] OddTexts = ["", " ", "mot", "a < b & c > d", "東京の金利が上がった。", " é 👨‍👩‍👧 e\u0301 l'été… "];

    private readonly MtPrepModel _model = MtPrepModel.Load(SampleRun.Model);
    private readonly Random _random = new(1);

    [Fact]
    public void Every_tag_comes_once_and_nested_as_before_and_the_text_is_unchanged()
    {
        for (int trial = 0; trial < Trials; trial++)
        {
            (string text, string translation) = RandomPair();
            string source = WithRandomTags(text);
            TaggedTranslation result = _model.TransferTags(source, translation);

            XElement tagged = AsXml(result.Text);
            Assert.Equal(translation, tagged.Value);
            Assert.Equal(ParentsIn(AsXml(source)), ParentsIn(tagged));
            Assert.Equal(Tag().Matches(source).Select(tag => tag.Value).Order(), result.Tags.Select(tag => tag.Tag).Order());
            Assert.All(result.Tags, tag => Assert.Contains(tag.Offset, BoundariesOf(translation)));
            Assert.All(result.Tags, tag => Assert.InRange(tag.Confidence, 0, 1));
        }
    }

    [Fact]
    public void Every_span_lands_in_the_translation_and_one_with_text_keeps_some()
    {
        for (int trial = 0; trial < Trials; trial++)
        {
            (string source, string translation) = RandomPair();
            Range RandomRange()
            {
                int[] ends = [.. _random.GetItems(BoundariesOf(source), 2).Order()];
                return ends[0]..ends[1];
            }

            Range[] spans = [.. Enumerable.Range(0, _random.Next(4)).Select(_ => RandomRange())];
            IReadOnlyList<PlacedSpan> placed = _model.TransferSpans(source, translation, spans);

            Assert.Equal(spans.Length, placed.Count);
            foreach ((Range span, PlacedSpan place) in spans.Zip(placed))
            {
                string covered = translation[place.Range];
                bool hasRoom = translation.Split(' ').Length > 2 * spans.Length && translation.Trim().Length > 0;
                bool lostItsText = source[span].Trim().Length > 0 && covered.Trim().Length == 0;
                Assert.False(hasRoom && lostItsText, $"{source[span]}: {translation}");
            }
        }
    }

    [Fact]
    public void Spans_that_nest_or_lie_apart_still_do_however_the_others_overlap()
    {
        static bool Holds(Range a, Range b) => a.Start.Value <= b.Start.Value && b.End.Value <= a.End.Value;
        static bool AreApart(Range a, Range b) => a.End.Value <= b.Start.Value || b.End.Value <= a.Start.Value;
        for (int trial = 0; trial < Trials / 3; trial++)
        {
            (string source, string translation) = RandomPair();
            Range[] spans =
            [
                .. Enumerable.Range(0, trial % 100 == 0 ? 100 : 5)
                    .Select(_ => _random.GetItems(BoundariesOf(source), 2))
                    .Where(ends => ends[0] < ends[1])
                    .Select(ends => ends[0]..ends[1]),
            ];
            Range[] placed = [.. _model.TransferSpans(source, translation, spans).Select(span => span.Range)];
            foreach (int[] two in Make.Sequences(2, 0, spans.Length - 1))
            {
                Assert.True(!Holds(spans[two[0]], spans[two[1]]) || Holds(placed[two[0]], placed[two[1]]), source);
                Assert.True(!AreApart(spans[two[0]], spans[two[1]]) || AreApart(placed[two[0]], placed[two[1]]), source);
            }
        }
    }

    private static XElement AsXml(string line) => XElement.Parse($"<p id='line'>{line}</p>", LoadOptions.PreserveWhitespace);

    private static IEnumerable<string> ParentsIn(XElement line) =>
        line.Descendants().Select(element => $"{element.Attribute("id")} in {element.Parent!.Attribute("id")}").Order();

    /// <summary>The offsets that split no character as a reader sees it.</summary>
    private static int[] BoundariesOf(string text) => [.. StringInfo.ParseCombiningCharacters(text), text.Length];

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();

    /// <summary>Most are translations. The rest are mismatched, or odd on one side.</summary>
    private (string Source, string Target) RandomPair()
    {
        string[][] two = _random.GetItems(Sample, 2);
        string odd = _random.GetItems(OddTexts, 1)[0];
        return _random.Next(8) switch
        {
            0 => (two[0][0], two[1][1]),
            1 => (odd, two[0][1]),
            2 => (two[0][0], odd),
            _ => (two[0][0], two[0][1]),
        };
    }

    /// <summary>Tags stand anywhere, inside words too, and elements may be empty.</summary>
    private string WithRandomTags(string text)
    {
        List<string> parts = [];
        int depth = 0;
        int done = 0;
        foreach (int offset in _random.GetItems(BoundariesOf(text), _random.Next(1, 10)).Order())
        {
            parts.Add(SecurityElement.Escape(text[done..offset]));
            done = offset;
            int step = _random.Next(depth > 0 ? -1 : 0, 2);
            depth += step;
            parts.Add(step < 0 ? "</g>" : step == 0 ? $"<x id=\"{parts.Count}\"/>" : $"<g id=\"{parts.Count}\">");
        }

        return string.Concat([.. parts, SecurityElement.Escape(text[done..]), .. Enumerable.Repeat("</g>", depth)]);
    }
}
