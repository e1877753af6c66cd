using ExAnte.Engine.Common;

namespace ExAnte.Files.Input;

/// <summary>A file that cannot be used as it is. Each line of the message is one problem.</summary>
internal class InputException(string message) : RefusalException(FailureKind.BadInput, message);
