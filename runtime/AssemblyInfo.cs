global using System.Runtime.CompilerServices;
global using System.Runtime.InteropServices;
global using SpecializedQmc.Mathematics;
global using SpecializedQmc.Simd;
global using static System.Runtime.CompilerServices.MethodImplOptions;

// Otherwise a user's compliant assembly is warned about each public class that derives from ours.
[assembly: CLSCompliant(true)]

// The command reads lattices and nets from pipes too, and ships with its own copy of this assembly.
[assembly: InternalsVisibleTo("qmc")]

// Kernels take tiles of many kilobytes from the stack and write them before they read them.
[module: SkipLocalsInit]
