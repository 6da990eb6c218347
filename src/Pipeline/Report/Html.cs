using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;
using MtPrep.Core.Errors;

namespace MtPrep.Pipeline;

/// <summary>A piece of markup. It can only be made by interpolation, which escapes every value that is not markup itself.</summary>
internal readonly struct Html
{
    private readonly string? _markup;

    private Html(string markup) => _markup = markup;

    public static Html Of(Builder markup) => new(markup.ToString());

    /// <summary>A whole page that needs no other file. Its policy forbids every request.</summary>
    public static string Page(string title, Html body) =>
        Of(
                $"""
                <!doctype html>
                <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
                <link rel="icon" href="data:,"><title>{title}</title><style>{new Html(
                    Resources.Read("report.css")
                )}</style></head>
                <body><main><h1>{title}</h1>{body}</main><script>{new Html(Resources.Read("report.js"))}</script></body></html>

                """
            )
            .ToString();

    public override string ToString() => _markup ?? "";

    [InterpolatedStringHandler]
    public readonly struct Builder(int literalLength, int formattedCount)
    {
        private readonly StringBuilder _text = new(literalLength + (8 * formattedCount));

        public void AppendLiteral(string markup) => _text.Append(markup);

        public void AppendFormatted(Html markup) => _text.Append(markup._markup);

        public void AppendFormatted(IEnumerable<Html> pieces) => _text.AppendJoin("", pieces);

        public void AppendFormatted(string text) => _text.Append(WebUtility.HtmlEncode(Excerpt.Printable(text)));

        public void AppendFormatted(double number, string format = "0.##") =>
            _text.Append(number.ToString(format, CultureInfo.InvariantCulture));

        public override string ToString() => _text.ToString();
    }
}
