using Microsoft.Win32.SafeHandles;

namespace ExAnte.Host.Output.Terminal;

/// <summary>A Unix named pipe to write to. Renaming a file over it would leave its reader waiting for ever.</summary>
internal sealed class NamedPipe
{
    private readonly string _path;

    // Stays open from the test onwards, since closing it would tell the reader that the output has ended.
    private readonly SafeFileHandle? _opened;

    private NamedPipe(string path, SafeFileHandle? opened) => (_path, _opened) = (path, opened);

    /// <summary>Null for anything else. .NET does not tell a file's type, so this goes by how the file opens.</summary>
    public static NamedPipe? At(string path)
    {
        if (OperatingSystem.IsWindows() || new FileInfo(path) is not { Exists: true, Length: 0 })
            return null;
        int descriptor = Libc.Open(path, Libc.WriteWithoutWaiting);
        if (descriptor < 0)
            return Libc.Error == Libc.NoReader ? new(path, opened: null) : null;
        SafeFileHandle handle = new(descriptor, ownsHandle: true);
        if (!Libc.CanSeek(descriptor))
            return new(path, handle);
        handle.Dispose();
        return null;
    }

    /// <summary>Waits for a reader if there is none yet, sends the content, and closes the pipe.</summary>
    public void Send(Action<Stream> content)
    {
        using SafeFileHandle handle = _opened ?? Libc.OpenHandle(_path, Libc.WriteOnly);
        using DescriptorStream stream = new((int)handle.DangerousGetHandle());
        content(stream);
    }
}
