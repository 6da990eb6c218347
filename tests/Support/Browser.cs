using Microsoft.Playwright;

namespace MtPrep.Tests;

internal static class Browser
{
    public const string Hostile = "<script>window.injected=1</script> <img src=\"x\" onerror=\"window.injected=1\">";

    /// <summary>
    /// Opens a page, and checks that it logs no error, asks for nothing, and shows the hostile text without running it.
    /// </summary>
    public static async Task Visit(string path, Func<IPage, Task> check)
    {
        using IPlaywright playwright = await Playwright.CreateAsync();
        var launch = new BrowserTypeLaunchOptions { ExecutablePath = Programs.Find("chromium") ?? "chromium" };
        await using IBrowser browser = await playwright.Chromium.LaunchAsync(launch);
        IPage page = await browser.NewPageAsync();
        List<string> trouble = [];
        page.Console += (_, message) => trouble.Add(message.Text);
        page.PageError += (_, error) => trouble.Add(error);
        page.Request += (_, request) => trouble.AddRange(request.IsNavigationRequest ? [] : [request.Url]);
        await page.GotoAsync(new Uri(path).AbsoluteUri);
        await check(page);
        Assert.Contains("<script>", await page.Locator("main").TextContentAsync());
        Assert.Equal(0, await page.Locator("main script, main img").CountAsync());
        Assert.False(await page.EvaluateAsync<bool>("'injected' in window"));
        Assert.Empty(trouble);
    }
}
