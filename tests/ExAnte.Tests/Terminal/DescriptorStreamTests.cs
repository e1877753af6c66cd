using System.Net.Sockets;
using ExAnte.Host.Output.Terminal;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Terminal;

public sealed class DescriptorStreamTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly Socket _near = new(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
    private readonly Socket _far;

    public DescriptorStreamTests()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs Unix descriptors.");
        UnixDomainSocketEndPoint place = new(_folder.PathOf("pair"));
        using Socket listener = new(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        listener.Bind(place);
        listener.Listen();
        _near.Connect(place);
        _far = listener.Accept();
        _near.Blocking = false;
    }

    public void Dispose()
    {
        _near.Dispose();
        _far.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void A_read_of_a_non_blocking_descriptor_waits_for_input()
    {
        using DescriptorStream stream = new((int)_near.Handle);
        Thread sender = Later(() => _far.Send([42]));
        Assert.Equal(42, stream.ReadByte());
        sender.Join();
    }

    [Fact]
    public void A_write_to_a_full_non_blocking_descriptor_waits_for_room()
    {
        byte[] sent = [.. Enumerable.Range(0, 3_000_000).Select(at => (byte)(at % 251))];
        byte[] received = new byte[sent.Length];
        using DescriptorStream stream = new((int)_near.Handle);
        using NetworkStream far = new(_far);
        Thread reader = Later(() => far.ReadExactly(received));
        stream.Write(sent);
        reader.Join();
        Assert.Equal(sent, received);
    }

    [Fact]
    public void A_reader_who_has_gone_is_recognised()
    {
        using DescriptorStream stream = new((int)_near.Handle);
        _far.Dispose();
        Assert.True(Libc.MeansReaderIsGone(Assert.Throws<IOException>(() => stream.Write([1])).HResult));
    }

    private static Thread Later(Action work)
    {
        Thread thread = new(() =>
        {
            Thread.Sleep(100);
            work();
        });
        thread.Start();
        return thread;
    }
}
