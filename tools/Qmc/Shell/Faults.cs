namespace SpecializedQmc.Tool.Shell;

/// <summary>The command line is wrong. The message gives the cause and the cure.</summary>
sealed class UsageException(string message) : Exception(message);

/// <summary>A file cannot be read or written. The message gives the cause and the cure.</summary>
sealed class FileException(string message) : Exception(message);
