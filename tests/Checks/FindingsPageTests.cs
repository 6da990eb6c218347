using Microsoft.Playwright;
using MtPrep.Checks.Findings;
using MtPrep.Core.Files;
using MtPrep.Corpora.Records;
using MtPrep.Pipeline.Checking;
using MtPrep.Pipeline.Reporting;
using static Microsoft.Playwright.Assertions;

namespace MtPrep.Tests;

public sealed class FindingsPageTests : IDisposable
{
    private const string Markup = $"<!-- {Browser.Hostile} &amp;";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [ProgramFact("chromium")]
    public async Task Twenty_thousand_pairs_are_sorted_and_filtered()
    {
        string Line(int number) => $"Take {number} mg. ||| Prenez {(number % 10 == 0 ? number + 7 : number)} mg.";
        File.WriteAllLines(_scratch["c.txt"], [.. Enumerable.Range(1, 19_999).Select(Line), $"{Markup} |||  "]);
        _scratch.Run("check", "-i", "c.txt", "--html", "p.html", "--ignore", "unrelated,omission,addition").Succeeded();
        await Browser.Visit(_scratch["p.html"], async page =>
        {
            (ILocator rows, ILocator count) = (page.Locator("tbody tr"), page.Locator("#count"));
            await Expect(count).ToHaveTextAsync("2000 of 20000 pairs");
            Assert.Equal(Markup, await rows.First.Locator("td").Nth(2).TextContentAsync());
            await Expect(rows).ToHaveCountAsync(200);
            await page.GetByText("Show more").PressAsync("Enter");
            await Expect(rows.Nth(200)).ToBeFocusedAsync();

            await page.GetByLabel("Show").SelectOptionAsync("all");
            await page.GetByRole(AriaRole.Button, new() { Name = "Pair" }).PressAsync("Enter");
            await Expect(rows.Nth(9)).ToContainTextAsync("Take 10 mg.");
            await page.Keyboard.PressAsync("Enter");
            await Expect(rows.Nth(1)).ToContainTextAsync("Take 19999 mg.");

            await page.Keyboard.PressAsync("/");
            await page.Keyboard.TypeAsync("TAKE 1234");
            await Expect(count).ToHaveTextAsync("11 of 20000 pairs");
            await page.GetByLabel("Show").SelectOptionAsync("number");
            await Expect(rows.Locator("mark")).ToHaveTextAsync(["12347"]);

            await page.GetByLabel("Search").FillAsync("");
            await page.GetByLabel("Show").SelectOptionAsync("empty");
            await page.SetViewportSizeAsync(375, 700);
            Assert.Equal(375, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        });
    }

    [ProgramFact("chromium")]
    public async Task Spans_may_overlap_or_be_empty_and_text_keeps_its_direction()
    {
        static Finding At(int start, int end) => new(FindingKind.Tag, Side.Source, new(start, end), Markup);
        var text = new TextPair("😀 one two three", "שלום עולם", new(Markup, 1) { Unit = "</script>" });
        await Browser.Visit(Write([new CheckedText(1, text, -1, [At(3, 10), At(7, 16), At(16, 16)])]), async page =>
        {
            Assert.Equal(["one ", "two", " three", ""], await page.Locator("mark").AllTextContentsAsync());
            await Expect(page.Locator("mark.overlap")).ToHaveTextAsync("two");
            await Expect(page.Locator("mark:empty")).ToBeVisibleAsync();
            await Expect(page.Locator("td").Nth(3)).ToHaveCSSAsync("direction", "rtl");
            await page.Locator("li").Nth(1).FocusAsync();
            Assert.Equal(["two", " three"], await page.Locator(".chosen").AllTextContentsAsync());
        });
    }

    [Fact]
    public void Of_too_many_pairs_the_page_keeps_the_worst_and_says_so()
    {
        Finding[] found = [new(FindingKind.Term, Side.Source, new(0, 1), "Wrong.")];
        CheckedText Pair(int number) => new(number, new("a", "b", new("c.txt", number)), number, number == 9 ? found : []);
        string page = File.ReadAllText(Write(Enumerable.Sequence(-FindingsPage.MostPairs, 9, 1).Select(Pair)));
        Assert.Contains("holds the worst 50000", page);
        Assert.Equal([-2, 9], Enumerable.Range(-2, 12).Where(number => page.Contains($"\"number\":{number},")));
    }

    private string Write(IEnumerable<CheckedText> pairs)
    {
        var page = new FindingsPage();
        var tally = new FindingTally();
        foreach (CheckedText pair in pairs)
        {
            page.Add(pair);
            tally.Add(pair);
        }

        using var file = OutputFile.Create(_scratch["p.html"]);
        page.WriteTo(file, "c.txt", tally);
        file.Commit();
        return _scratch["p.html"];
    }
}
