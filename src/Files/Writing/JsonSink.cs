using System.Buffers;
using System.Text;

namespace ExAnte.Files.Writing;

/// <summary>Passes a JSON writer's tokens on to a stream whenever a buffer fills, so that a large result is never held whole.</summary>
internal sealed class JsonSink(Stream stream) : IBufferWriter<byte>, IDisposable
{
    private const int UsualSize = 1 << 16;

    private byte[] _buffer = ArrayPool<byte>.Shared.Rent(UsualSize);
    private int _used;

    public void Advance(int count) => _used += count;

    public Memory<byte> GetMemory(int sizeHint = 0)
    {
        if (_buffer.Length - _used < Math.Max(1, sizeHint))
            Drain();
        if (_buffer.Length < sizeHint)
        {
            ArrayPool<byte>.Shared.Return(_buffer);
            _buffer = ArrayPool<byte>.Shared.Rent(sizeHint);
        }

        return _buffer.AsMemory(_used);
    }

    public Span<byte> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;

    public void EndLine()
    {
        this.Write("\n"u8);
        Drain();
        stream.Flush();
    }

    public void Dispose() => ArrayPool<byte>.Shared.Return(_buffer);

    // The encoder lets direction overrides through. They occur only inside strings, where JSON reads our escapes back unchanged.
    private void Drain()
    {
        ReadOnlySpan<byte> tokens = _buffer.AsSpan(0, _used);
        stream.Write(Ascii.IsValid(tokens) ? tokens : Encoding.UTF8.GetBytes(SafeText.Lines(Encoding.UTF8.GetString(tokens))));
        _used = 0;
    }
}
