using SpecializedQmc.Tool;

using IDisposable signals = Interruption.Watch();
return QmcCommand.Run(args, Terminal.OfThisProcess());
