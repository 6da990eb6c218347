using MtPrep.Core.Files;

namespace MtPrep.Tests;

public class FileRetryTests
{
    private const int Busy = 16;
    private const int DiskFull = 28;

    [Fact]
    public void A_passing_error_is_retried()
    {
        int calls = 0;
        Assert.Equal(3, FileRetry.Run(() => ++calls < 3 ? throw new IOException("busy", Busy) : calls));
    }

    [Theory]
    [InlineData(DiskFull, 1)]
    [InlineData(Busy, 5)]
    public void A_lasting_error_reaches_the_caller(int code, int expectedCalls)
    {
        int calls = 0;
        Assert.Throws<IOException>(() => FileRetry.Run<int>(() => throw new IOException($"call {++calls}", code)));
        Assert.Equal(expectedCalls, calls);
    }
}
