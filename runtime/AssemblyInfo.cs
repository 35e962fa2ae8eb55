global using System.Runtime.CompilerServices;
global using System.Runtime.InteropServices;
global using SpecializedQmc.Mathematics;
global using SpecializedQmc.Simd;
global using static System.Runtime.CompilerServices.MethodImplOptions;

// Kernels take tiles of many kilobytes from the stack and write them before they read them.
[module: SkipLocalsInit]
