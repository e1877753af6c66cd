using ExAnte.Engine.Common;
using ExAnte.Files.Input;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace ExAnte.Files.Yaml;

/// <summary>
/// Builds nodes from the parser's events, within the limits. YamlDotNet's own trees have no limits and hide duplicate keys.
/// </summary>
internal sealed class YamlTree
{
    private readonly Parser _parser;
    private readonly Problems _problems;
    private readonly Dictionary<string, (Node Node, int Size)> _anchors = [];
    private int _nodes;
    private Position _last = new(1, 1);
    private Position? _openBracket;

    private YamlTree(string text, Problems problems) =>
        (_parser, _problems) = (new Parser(new SteadyScanner(new StringReader(text))), problems);

    public static Node Parse(string text, Problems problems)
    {
        YamlTree tree = new(WithPlainSpaces(text), problems);
        try
        {
            return tree.ReadDocument();
        }
        catch (Exception error)
            when (error is YamlException or InvalidOperationException or ArgumentException or IndexOutOfRangeException or FormatException)
        {
            var (at, message) = SyntaxAdvice.For(error, text, tree._last, tree._openBracket);
            throw problems.Fatal(at, message);
        }
    }

    /// <summary>Text copied from a web page has no-break spaces where YAML needs plain ones: in the indent and after punctuation.</summary>
    private static string WithPlainSpaces(string text)
    {
        if (!text.Contains('\u00A0'))
            return text;
        char[] letters = text.ToCharArray();
        for (int at = 0; at < letters.Length; at++)
        {
            if (letters[at] == '\u00A0' && (at == 0 || letters[at - 1] is '\n' or ' ' or ':' or '-' or ','))
                letters[at] = ' ';
        }

        return new(letters);
    }

    private Node ReadDocument()
    {
        Node root = new(NodeKind.Empty, _last);
        while (Next() is not StreamEnd and var next)
        {
            if (next is not (NodeEvent or AnchorAlias))
                continue;
            Node document = Read(next, 0);
            if (root.Kind == NodeKind.Empty)
                root = document;
            else if (document.Kind != NodeKind.Empty)
                throw _problems.Fatal(
                    document.At,
                    "a second YAML document starts here. A file holds one market: remove the '---' line above."
                );
        }

        return root;
    }

    private ParsingEvent Next()
    {
        if (!_parser.MoveNext() || _parser.Current is not { } next)
            throw new InvalidOperationException("The text ends too early.");
        _last = new((int)next.Start.Line, (int)next.Start.Column);
        return next;
    }

    private Node Read(ParsingEvent start, int depth)
    {
        Position at = _last;
        if (start is AnchorAlias alias)
        {
            if (!_anchors.TryGetValue(alias.Value.Value, out var anchored))
                throw _problems.Fatal(
                    at,
                    $"the alias {Phrases.Quote($"*{alias.Value}")} has no finished anchor above it. "
                        + "Mark a value with &name first, or quote this text."
                );
            Count(anchored.Size, depth + anchored.Node.Height, at);
            return anchored.Node;
        }

        if (start is not NodeEvent marked)
            throw new InvalidOperationException("A value is missing.");
        if (
            !marked.Tag.IsEmpty
            && marked.Tag.Value.Replace("tag:yaml.org,2002:", "")
                is not ("!" or "str" or "int" or "float" or "bool" or "null" or "seq" or "map" or "merge")
        )
            _problems.Error(
                at,
                $"the tag {Phrases.Quote(marked.Tag.Value)} has no meaning in a market file. Remove it, or put the text in quotes."
            );

        int before = _nodes;
        Count(1, start is Scalar ? depth : depth + 1, at);
        Position? outer = _openBracket;
        if (start is SequenceStart { Style: SequenceStyle.Flow } or MappingStart { Style: MappingStyle.Flow })
            _openBracket = at;
        Node node =
            start is Scalar scalar ? ReadScalar(scalar, at)
            : start is SequenceStart ? ReadList(at, depth + 1)
            : ReadMapping(at, depth + 1);
        _openBracket = outer;
        if (!marked.Anchor.IsEmpty)
            _anchors[marked.Anchor.Value] = (node, _nodes - before);
        return node;
    }

    private void Count(int nodes, int depth, Position at)
    {
        if (depth > Limits.Nesting)
            throw _problems.Fatal(at, $"lists and mappings are nested deeper than the limit of {Limits.Nesting} levels.");
        if ((_nodes += nodes) > Limits.Nodes)
            throw _problems.Fatal(
                at,
                $"with its aliases written out, the file passes the limit of {Phrases.Figure(Limits.Nodes)} nodes. Move long lists into tables."
            );
    }

    private static Node ReadScalar(Scalar scalar, Position at)
    {
        bool quoted = scalar.Style != ScalarStyle.Plain;
        string text = scalar.Value.Trim();
        return new(!quoted && text is "" or "~" or "null" ? NodeKind.Empty : NodeKind.Scalar, at) { Text = text, IsQuoted = quoted };
    }

    private Node ReadList(Position at, int depth)
    {
        List<Node> elements = [];
        while (Next() is not SequenceEnd and var next)
            elements.Add(Read(next, depth));
        return new(NodeKind.List, at) { Children = [.. elements], Height = HeightAbove(elements) };
    }

    private Node ReadMapping(Position at, int depth)
    {
        List<Node> keys = [],
            values = [],
            merged = [];
        Dictionary<string, Node> seen = [];
        while (Next() is not MappingEnd and var next)
        {
            Node key = Read(next, depth),
                value = Read(Next(), depth);
            if (key.Text.Length == 0)
            {
                _problems.Error(key.At, $"a key must be a name, but this is {key.Description}.");
            }
            else if (!seen.TryAdd(key.Text, key))
            {
                _problems.Error(key.At, $"duplicate key {key.Description}: it is also on line {seen[key.Text].At.Line}. Keep one of them.");
            }
            else if (key is { Text: "<<", IsQuoted: false })
            {
                merged.AddRange(value.Kind == NodeKind.List ? value.Children : [value]);
            }
            else
            {
                keys.Add(key.Kind == NodeKind.Scalar ? key : new(NodeKind.Scalar, key.At) { Text = key.Text });
                values.Add(value);
            }
        }

        // The mapping's own keys win over merged ones, and an earlier merge over a later.
        foreach (Node source in merged)
        {
            if (source.Kind != NodeKind.Mapping)
                _problems.Error(seen["<<"].At, $"'<<' merges mappings, but this is {source.Description}. Write <<: *name.");
            for (int index = 0; index < source.Keys.Length; index++)
            {
                if (!seen.TryAdd(source.Keys[index].Text, source.Keys[index]))
                    continue;
                keys.Add(source.Keys[index]);
                values.Add(source.Children[index]);
            }
        }

        return new(NodeKind.Mapping, at)
        {
            Keys = [.. keys],
            Children = [.. values],
            Height = HeightAbove(values),
        };
    }

    private static int HeightAbove(List<Node> children)
    {
        int height = 0;
        foreach (Node child in children)
            height = Math.Max(height, child.Height);
        return height + 1;
    }
}
