using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace ExAnte.Host.Output.Terminal;

/// <summary>
/// The Unix calls that .NET does not offer. Where two numbers are given, Linux has the first, and macOS and BSD the second.
/// </summary>
internal static class Libc
{
    public const int StandardInput = 0,
        StandardOutput = 1,
        WriteOnly = 1,
        Interrupted = 4,
        NoReader = 6;

    private const int ReadOnly = 0,
        FromCurrentPosition = 1,
        InputOutputError = 5,
        BrokenPipe = 32;

    private const short Readable = 1,
        Writable = 4;

    public static int WriteWithoutWaiting => WriteOnly | (OperatingSystem.IsLinux() ? 0x800 : 0x4);

    public static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    /// <summary>The number of the last call's error.</summary>
    public static int Error => Marshal.GetLastPInvokeError();

    // A child process that inherited a pipe would keep its reader from seeing the end. FreeBSD has a third number.
    private static int CloseOnExec => OperatingSystem.IsLinux() ? 0x80000 : OperatingSystem.IsMacOS() ? 0x1000000 : 0x100000;

    private static int ConnectionReset => OperatingSystem.IsLinux() ? 104 : 54;

    public static bool MeansReaderIsGone(int error) => error == BrokenPipe || error == ConnectionReset;

    /// <summary>The error's number becomes the exception's HResult, as in .NET's own streams.</summary>
    public static IOException Failure(int error) => new(Marshal.GetPInvokeErrorMessage(error), error);

    /// <summary>Gives a descriptor, or a negative number.</summary>
    public static int Open(string path, int flags) => Open(Encoding.UTF8.GetBytes(path + '\0'), flags | CloseOnExec);

    /// <exception cref="IOException">It cannot be opened.</exception>
    public static SafeFileHandle OpenHandle(string path, int flags)
    {
        while (true)
        {
            int descriptor = Open(path, flags);
            if (descriptor >= 0)
                return new(descriptor, ownsHandle: true);
            if (Error != Interrupted)
                throw Failure(Error);
        }
    }

    public static bool CanSeek(int descriptor) => Seek(descriptor, 0, FromCurrentPosition) >= 0;

    /// <summary>Puts a folder's list of names on the disk. False only where the disk failed: some file systems have no such step.</summary>
    public static bool TrySyncFolder(string path)
    {
        int descriptor = Open(path, ReadOnly);
        if (descriptor < 0)
            return true;
        using SafeFileHandle folder = new(descriptor, ownsHandle: true);
        return Sync(descriptor) == 0 || Error != InputOutputError;
    }

    /// <summary>Returns when the descriptor is ready or broken, or on a signal. The next read or write tells which.</summary>
    public static void WaitFor(int descriptor, bool toWrite)
    {
        PollRequest request = new(descriptor, toWrite ? Writable : Readable, 0);
        _ = Poll(ref request, 1, timeout: -1);
    }

    [DllImport("libc", EntryPoint = "read", SetLastError = true)]
    public static extern nint Read(int descriptor, ref byte buffer, nint count);

    [DllImport("libc", EntryPoint = "write", SetLastError = true)]
    public static extern nint Write(int descriptor, ref byte buffer, nint count);

    [DllImport("libc", EntryPoint = "_exit")]
    public static extern void ExitWithoutDestructors(int code);

    [DllImport("libc", EntryPoint = "open", SetLastError = true)]
    private static extern int Open(byte[] path, int flags);

    [DllImport("libc", EntryPoint = "fsync", SetLastError = true)]
    private static extern int Sync(int descriptor);

    [DllImport("libc", EntryPoint = "lseek")]
    private static extern nint Seek(int descriptor, nint offset, int origin);

    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll(ref PollRequest request, nuint count, int timeout);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct PollRequest(int Descriptor, short Wanted, short Happened);
}
