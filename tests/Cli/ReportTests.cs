using System.Globalization;
using Microsoft.Playwright;

namespace MtPrep.Tests;

public sealed class ReportTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [SlowFact]
    public async Task The_report_sorts_searches_fits_a_phone_and_keeps_text_as_text()
    {
        _scratch.Write("c.txt", File.ReadAllText(Repository.Sample).Replace("Canada", Browser.Hostile));
        _scratch.Write("c.yaml", "corpus: {input: c.txt}\nsweep: {segmentation.max_words: [8]}");
        _scratch.Run("run", "c.yaml", "--out", ".").Succeeded();
        await Browser.Visit(_scratch["report.html"], async page =>
        {
            await page.GetByRole(AriaRole.Link, new() { Name = "run-001" }).ClickAsync();
            await Assertions.Expect(page.Locator(".card")).ToHaveCountAsync(4);
            ILocator table = page.Locator("#reordering .table").First;
            double[] weights = await WeightsIn(table);
            await table.GetByRole(AriaRole.Button, new() { Name = "Weight" }).PressAsync("Enter");
            Assert.Equal(weights.Order(), await WeightsIn(table));
            await page.Keyboard.PressAsync("Enter");
            Assert.Equal(weights.OrderDescending(), await WeightsIn(table));

            await table.GetByRole(AriaRole.Searchbox).FillAsync("TAUX");
            IReadOnlyList<string> found = await table.Locator("tbody tr:visible").AllTextContentsAsync();
            Assert.InRange(found.Count, 1, weights.Length - 1);
            Assert.All(found, row => Assert.Contains("taux", row));

            await page.SetViewportSizeAsync(375, 700);
            Assert.Equal(375, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
            Task<string> Background() => page.EvaluateAsync<string>("getComputedStyle(document.body).backgroundColor");
            string light = await Background();
            await page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
            Assert.NotEqual(light, await Background());
        });
    }

    [ProgramFact("chromium")]
    public async Task Align_draws_a_grid_for_each_pair()
    {
        string pairs = $"le taux ||| the rate\n{Browser.Hostile} ||| {Browser.Hostile}\n";
        _scratch.Pipe(pairs, "align", "--model", SampleRun.Model, "--html", "grids.html").Succeeded();
        await Browser.Visit(_scratch["grids.html"], async page => Assert.Equal(2, await page.Locator("svg").CountAsync()));
    }

    private static async Task<double[]> WeightsIn(ILocator table)
    {
        IReadOnlyList<string> cells = await table.Locator("tbody td:nth-child(5)").AllTextContentsAsync();
        return [.. cells.Select(text => double.Parse(text, CultureInfo.InvariantCulture))];
    }
}
