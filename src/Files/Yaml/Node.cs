using ExAnte.Engine.Common;
using ExAnte.Files.Input;

namespace ExAnte.Files.Yaml;

internal enum NodeKind
{
    Empty,
    Scalar,
    List,
    Mapping,
}

/// <summary>A part of a YAML document, with its place. An alias is the very node that its anchor marks.</summary>
internal sealed class Node(NodeKind kind, Position at)
{
    public NodeKind Kind => kind;

    public Position At => at;

    /// <summary>A scalar as it was typed, without surrounding spaces.</summary>
    public string Text { get; init; } = "";

    public bool IsQuoted { get; init; }

    /// <summary>A mapping's keys, all of them scalars.</summary>
    public Node[] Keys { get; init; } = [];

    /// <summary>A list's elements, or a mapping's values.</summary>
    public Node[] Children { get; init; } = [];

    /// <summary>The levels of lists and mappings from here down.</summary>
    public int Height { get; init; }

    /// <summary>What the node is, for the end of "but this is".</summary>
    public string Description =>
        kind switch
        {
            NodeKind.Scalar => Phrases.Quote(Text),
            NodeKind.List => "a list",
            NodeKind.Mapping => "a mapping",
            _ => "empty",
        };

    public Node? Find(string key)
    {
        for (int index = 0; index < Keys.Length; index++)
        {
            if (Keys[index].Text == key)
                return Children[index];
        }

        return null;
    }

    /// <summary>This node and all below it, keys included.</summary>
    public void Visit(Action<Node> visit)
    {
        visit(this);
        foreach (Node key in Keys)
            visit(key);
        foreach (Node child in Children)
            child.Visit(visit);
    }
}
