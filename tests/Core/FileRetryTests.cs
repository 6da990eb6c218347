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
        int SucceedAtThirdCall()
        {
            calls++;
            if (calls < 3)
            {
                throw new IOException("busy", Busy);
            }

            return calls;
        }

        Assert.Equal(3, FileRetry.Run(SucceedAtThirdCall));
    }

    [Theory]
    [InlineData(DiskFull, 1)]
    [InlineData(Busy, 5)]
    public void A_lasting_error_reaches_the_caller(int code, int expectedCalls)
    {
        int calls = 0;
        int AlwaysFail()
        {
            calls++;
            throw new IOException("failed", code);
        }

        Assert.Throws<IOException>(() => FileRetry.Run(AlwaysFail));
        Assert.Equal(expectedCalls, calls);
    }
}
