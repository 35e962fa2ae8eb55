namespace Cluster;

/// <summary>A failure whose message names the cause and the cure, and is all that the user needs to see.</summary>
sealed class ClusterException(string message, Exception? cause = null) : Exception(message, cause);
