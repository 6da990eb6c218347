using System.Text;
using System.Xml;
using System.Xml.Linq;
using MtPrep.Core.Errors;
using MtPrep.Corpora.Input;
using MtPrep.Corpora.Streams;

namespace MtPrep.Corpora.Formats.Localization;

/// <summary>
/// Streams an XML file element by element, within limits on size, depth and entities. It never opens anything else.
/// </summary>
internal sealed class XmlSource(PeekableStream text)
{
    public const int MaxDepth = 200;

    private const int MaxEntityCharacters = 2_000_000;
    private const int MaxReasonLength = 200;

    private readonly XmlTape _tape = new();
    private XmlReader? _reader;
    private long _charactersInNode;

    public Location Location => new(text.Name, Math.Max((_reader as IXmlLineInfo)?.LineNumber ?? 0, 1));

    public int Depth => _reader?.Depth ?? 0;

    /// <summary>The children with a local name, in any namespace.</summary>
    public static IEnumerable<XElement> Children(XElement parent, string name) =>
        parent.Elements().Where(child => child.Name.LocalName == name);

    /// <summary>An attribute of the current element.</summary>
    public string? Attribute(string name) => _reader!.GetAttribute(name);

    /// <summary>The local name of each element as it starts. The first must be <paramref name="root"/>.</summary>
    public IEnumerable<string> Elements(string root, string otherwise = "Only TMX and XLIFF are read.")
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Parse,
            XmlResolver = new NoExternalsResolver(this),
            MaxCharactersFromEntities = MaxEntityCharacters,
            CheckCharacters = false,
        };
        using XmlReader reader = _reader = ExplainingErrors(() => XmlReader.Create(new ParserInput(this, text), settings));
        for (; ExplainingErrors(reader.Read); _charactersInNode = 0)
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                CheckDepth(Depth);
                _tape.WindTo(XmlPlace.OfTag((IXmlLineInfo)reader));
                yield return Depth > 0 || reader.LocalName == root
                    ? reader.LocalName
                    : throw Location.Error(
                        $"the root element is <{Excerpt.Of(reader.LocalName)}>, expected <{root}>. {otherwise}");
            }
        }
    }

    /// <summary>Reads the current element whole.</summary>
    public XmlUnit Load() => ExplainingErrors(() =>
    {
        (XmlPlace start, Location location) = (_tape.Start, Location);
        XElement element;
        using (XmlReader subtree = _reader!.ReadSubtree())
        {
            element = XElement.Load(subtree, LoadOptions.PreserveWhitespace | LoadOptions.SetLineInfo);
        }

        ReadOnlySpan<char> written = _tape.WindTo(XmlPlace.OfTag((IXmlLineInfo)_reader, isEndTag: true));
        return new XmlUnit(element, written.ToString(), start, location);
    });

    /// <summary><paramref name="replaceInline"/> gives the text for an element inside it, or null to keep its content.</summary>
    public string TextOf(XElement element, Func<XElement, string?> replaceInline, int depth = 0)
    {
        CheckDepth(depth);
        return string.Concat(element.Nodes().Select(node => node switch
        {
            XElement inline => replaceInline(inline) ?? TextOf(inline, replaceInline, depth + 1),
            XText plain => plain.Value,
            _ => "",
        }));
    }

    private void CheckDepth(int depth)
    {
        if (depth > MaxDepth)
        {
            throw Location.Error($"elements are nested more than {MaxDepth} deep. No translation file needs that.");
        }
    }

    /// <summary>Runs whenever the parser takes more text, so that the limits also hold while a unit is loaded whole.</summary>
    private void CheckLimits(int newCharacters)
    {
        // A unit may lie at the greatest depth, and its inline elements go as deep again.
        CheckDepth(Depth - MaxDepth);
        _charactersInNode += newCharacters;
        if (_charactersInNode > LineReader.MaxLineBytes)
        {
            throw LineReader.TooLong(Location, "one unit");
        }
    }

    private T ExplainingErrors<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is XmlException or ArgumentException or UriFormatException)
        {
            Location place = error is XmlException { LineNumber: > 0 } located ? new(text.Name, located.LineNumber) : Location;
            string reason = error.Message[..Math.Min(error.Message.Length, MaxReasonLength)];
            string problem = reason.Contains(nameof(XmlReaderSettings.MaxCharactersFromEntities), StringComparison.Ordinal)
                ? $"entities expand to more than {MaxEntityCharacters} characters. Write the text out in their place."
                : $"not well-formed XML: {reason} Correct it, or export the file again.";
            throw error.InnerException as InputException ?? place.Error(problem, error);
        }
    }

    /// <summary>An external DTD reads as empty. An external entity in the text is refused, as words would be lost.</summary>
    private sealed class NoExternalsResolver(XmlSource source) : XmlResolver
    {
        public override Uri ResolveUri(Uri? baseUri, string? relativeUri) => new("about:blank");

        public override object GetEntity(Uri absoluteUri, string? role, Type? ofObjectToReturn) =>
            source.Depth == 0
                ? new MemoryStream()
                : throw source.Location.Error("uses an external entity, which is never read. Write its text into the file.");
    }

    /// <summary>Real exports have what XML forbids: blanks before the declaration, and control characters.</summary>
    private sealed class ParserInput : StreamReader
    {
        private readonly XmlSource _source;

        public ParserInput(XmlSource source, Stream text)
            : base(text, Encoding.UTF8)
        {
            _source = source;
            while (Peek() is ' ' or '\t' or '\r' or '\n' or '\uFEFF')
            {
                Read();
            }
        }

        public override int Read(char[] buffer, int index, int count)
        {
            int length = base.Read(buffer, index, count);
            foreach (ref char c in buffer.AsSpan(index, length))
            {
                c = c is < ' ' and not ('\t' or '\n' or '\r') ? ' ' : c;
            }

            _source._tape.Append(buffer.AsSpan(index, length));
            _source.CheckLimits(length);
            return length;
        }
    }
}
