using ExAnte.Engine.Common;

namespace ExAnte.Engine.Composers;

/// <summary>A saved rule is damaged, or is for another market. The message can follow the file's name.</summary>
internal sealed class BadRuleException(string message) : RefusalException(FailureKind.BadInput, message);
