using System.IO.Pipes;
using MtPrep.Core.Files;

namespace MtPrep.Tests;

public sealed class ReadableFileTests
{
    /// <summary>This is how macOS, where such a pipe has a length, tells it from a file.</summary>
    [LinuxFact]
    public void A_pipe_with_bytes_waiting_is_told_from_a_file_and_keeps_them()
    {
        using var writer = new AnonymousPipeServerStream(PipeDirection.Out);
        using var reader = new AnonymousPipeClientStream(PipeDirection.In, writer.ClientSafePipeHandle);
        writer.WriteByte(7);
        Assert.False(ReadableFile.CanSeek($"/dev/fd/{reader.SafePipeHandle.DangerousGetHandle()}"));
        Assert.True(ReadableFile.CanSeek(Repository.Sample));
        Assert.Equal(7, reader.ReadByte());
    }
}
