using MtPrep.Models.Context.Drawing;

namespace MtPrep.Pipeline.Reporting;

/// <summary>A whole page that needs no other file. Its policy forbids every request.</summary>
internal static class HtmlPage
{
    public static Html End =>
        Html.Of($"</main><script>{Html.Embedded(typeof(HtmlPage), "report.js")}</script></body></html>");

    private static Html Style => Html.Embedded(typeof(HtmlPage), "report.css");

    public static string Format(string title, Html body) => Html.Of($"{Start(title)}{body}{End}").ToString();

    /// <summary>For a page that is written as it is made.</summary>
    public static Html Start(string title) =>
        Html.Of(
            $"""
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
            content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,"><title>{title}</title><style>{Style}</style></head>
            <body><main><h1>{title}</h1>
            """
        );
}
