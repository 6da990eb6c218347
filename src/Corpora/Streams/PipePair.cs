using System.Runtime.ExceptionServices;

namespace MtPrep.Corpora.Streams;

/// <summary>
/// Opens and reads two pipes on threads of their own. One writer may feed both, and while it waits for room in one it sends
/// nothing to the other, so a pipe is read far ahead for as long as its partner is waited for.
/// </summary>
internal sealed class PipePair
{
    private const int ChunkSize = 64 * 1024;
    private const int UsualLead = 4 * ChunkSize;
    private const int LongestLead = 256 * 1024 * 1024;

    private readonly object _gate = new();
    private bool _isWaitedFor;

    public Stream Start(Func<Stream> open)
    {
        var pipe = new Pipe(this);
        new Thread(() => pipe.Fill(open)) { IsBackground = true }.Start();
        return pipe;
    }

    private sealed class Pipe(PipePair pair) : ReadOnlyStream(Null)
    {
        private readonly Queue<byte[]> _chunks = [];
        private int _readOfFirstChunk;
        private long _lead;
        private bool _hasEnded;
        private ExceptionDispatchInfo? _failure;

        public void Fill(Func<Stream> open)
        {
            try
            {
                using Stream source = open();
                byte[] buffer = new byte[ChunkSize];
                for (int count = source.Read(buffer); count > 0 && Add(buffer[..count]);)
                {
                    count = source.Read(buffer);
                }
            }
            catch (Exception error)
            {
                _failure = ExceptionDispatchInfo.Capture(error);
            }

            End();
        }

        public override int Read(Span<byte> buffer)
        {
            lock (pair._gate)
            {
                while (_chunks.Count == 0 && !_hasEnded)
                {
                    pair._isWaitedFor = true;
                    Monitor.PulseAll(pair._gate);
                    Monitor.Wait(pair._gate);
                    pair._isWaitedFor = false;
                }

                if (_chunks.Count == 0)
                {
                    _failure?.Throw();
                }

                return Take(buffer);
            }
        }

        protected override void Dispose(bool disposing)
        {
            End();
            base.Dispose(disposing);
        }

        private int Take(Span<byte> buffer)
        {
            int taken = 0;
            while (taken < buffer.Length && _chunks.TryPeek(out byte[]? chunk))
            {
                int count = Math.Min(buffer.Length - taken, chunk.Length - _readOfFirstChunk);
                chunk.AsSpan(_readOfFirstChunk, count).CopyTo(buffer[taken..]);
                taken += count;
                _readOfFirstChunk = (_readOfFirstChunk + count) % chunk.Length;
                if (_readOfFirstChunk == 0)
                {
                    _chunks.Dequeue();
                }
            }

            _lead -= taken;
            Monitor.PulseAll(pair._gate);
            return taken;
        }

        /// <summary>Returns, when there is room for more, whether more is wanted.</summary>
        private bool Add(byte[] chunk)
        {
            lock (pair._gate)
            {
                _chunks.Enqueue(chunk);
                _lead += chunk.Length;
                Monitor.PulseAll(pair._gate);
                while (!_hasEnded && _lead >= (pair._isWaitedFor ? LongestLead : UsualLead))
                {
                    Monitor.Wait(pair._gate);
                }

                return !_hasEnded;
            }
        }

        private void End()
        {
            lock (pair._gate)
            {
                _hasEnded = true;
                Monitor.PulseAll(pair._gate);
            }
        }
    }
}
