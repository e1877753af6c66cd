namespace ExAnte;

internal enum ShapeKind
{
    Number,
    Amount,
    Count,
    Text,
    Item,
    Prior,
    Types,
    List,
    PerItem,
    PerName,
    Record,
    OneOf,
}
