using System.Collections.Concurrent;
using Xunit.Abstractions;

namespace SpecializedQmc.Tests.Arm64;

/// <summary>Collects what xUnit reports, from its own threads, during one discovery or one run.</summary>
internal sealed class Messages : Xunit.LongLivedMarshalByRefObject, IMessageSink
{
    private readonly ConcurrentQueue<IMessageSinkMessage> _messages = new();
    private readonly TaskCompletionSource _complete = new();

    public bool OnMessage(IMessageSinkMessage message)
    {
        _messages.Enqueue(message);
        if (message is IDiscoveryCompleteMessage or ITestAssemblyFinished)
        {
            _complete.SetResult();
        }

        return true;
    }

    public IEnumerable<T> WhenComplete<T>()
    {
        _complete.Task.Wait();
        return _messages.OfType<T>();
    }
}
