using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;
using MtPrep.Core.Errors;
using MtPrep.Core.Files;

namespace MtPrep.Models.Context.Drawing;

/// <summary>A piece of markup. It is made by interpolation, which escapes every value that is not markup itself.</summary>
internal readonly struct Html
{
    private readonly string? _markup;

    private Html(string markup) => _markup = markup;

    public static Html Empty => default;

    public static Html Of(Builder markup) => new(markup.ToString());

    /// <summary>A file of our own, such as a style sheet, as it is.</summary>
    public static Html Embedded(Type neighbour, string name) => new(EmbeddedFile.Read(neighbour, name));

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
